/* Chooses the entry point: from -e, an ENTRY statement, an END card, _start, or the first section.
 */
#include <string.h>

#include "linker/layout/layout.h"

#define GNU_ENTRY_NAME "_start"

static void enter_at_name(Linker *linker, const Library *library, Global *global, uint32_t offset,
                          Place place) {
    linker->has_entry = true;
    linker->entry = target_of_global(global);
    linker->entry.address += offset;
    if (global_is_defined(global))
        return;
    linker->entry_global = global;
    if (!linker->options.partial) {
        diag_error(linker->diag, place, "the entry point %s is undefined", global->name);
        resolve_suggest(linker, library, global->name);
    }
}

static void enter_at_end_card(Linker *linker, const Library *library, const Input *input) {
    const Module *module = &input->module;
    ItemIndex item = module->entry_item;
    if (item != NO_ITEM && esd_is_reference(module->items.items[item].type)) {
        enter_at_name(linker, library, input->bindings[item].global, module->entry_address,
                      IN_FILE(module->origin));
        return;
    }
    linker->has_entry = true;
    linker->entry.address = module->entry_address;
    if (item != NO_ITEM)
        linker->entry = (Target){target_of_item(input, item).area,
                                 linked_address(input, item, module->entry_address)};
}

/* The start of the first control section. It counts as named if nothing else would show it, which
 * is when that section is not the lowest. */
static void enter_at_first_section(Linker *linker) {
    const Area *lowest = NULL;
    Area *first = NULL;
    VECTOR_EACH (area, &linker->sections) {
        if ((*area)->item.length == 0)
            continue;
        lowest = lowest ? lowest : *area;
        if ((*area)->item.type != ESD_CM && (!first || (*area)->sequence < first->sequence))
            first = *area;
    }
    if (first) {
        linker->entry = (Target){first, first->item.address};
        linker->has_entry = first != lowest;
    }
}

void entry_point_choose(Linker *linker, const Library *library) {
    if (linker->entry_name) {
        enter_at_name(linker, library, global_named(linker, linker->entry_name), 0,
                      linker->entry_place);
        return;
    }
    VECTOR_EACH (input, &linker->inputs) {
        if ((*input)->module.has_entry) {
            enter_at_end_card(linker, library, *input);
            return;
        }
    }
    const Name *start = names_find(&linker->globals, GNU_ENTRY_NAME, strlen(GNU_ENTRY_NAME));
    if (start && global_is_defined(start->value))
        enter_at_name(linker, library, start->value, 0, NOWHERE);
    else
        enter_at_first_section(linker);
}
