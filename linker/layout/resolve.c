/* Matches external names across modules, and reports those defined twice or never. */
#include <string.h>

#include "lib/base/suggest.h"
#include "linker/layout/layout.h"

/* Beyond these, an undefined name's users are only counted. */
enum { REFERENCES_SHOWN = 4 };

Global *global_named(Linker *linker, const char *name) {
    Name *entry = names_intern(&linker->globals, name, strlen(name));
    if (!entry->value) {
        Global *global = ARENA_NEW(&linker->arena, Global);
        *global = (Global){entry->text, .output = NO_ITEM};
        entry->value = global;
    }
    return entry->value;
}

void global_want(Linker *linker, Global *global) {
    if (!global->is_wanted)
        VECTOR_PUSH(&linker->wanted, global);
    global->is_wanted = true;
}

bool global_is_defined(const Global *global) {
    return global->definer || global->common;
}

static Place place_of_item(const Input *input, ItemIndex index) {
    const EsdItem *item = &input->module.items.items[index];
    if (item->card != 0)
        return (Place){input->module.origin, .line = item->card};
    return module_place(&input->module, item->type == ESD_LD ? item->section : index,
                        item->address);
}

static Area *new_area(Linker *linker, Areas *list, const Input *input, const EsdItem *item) {
    Area *area = ARENA_NEW(&linker->arena, Area);
    size_t sequence = linker->sections.count + linker->commons.count;
    *area = (Area){*item, input, item->address, (uint32_t)sequence, .output = NO_ITEM};
    area->item.address = 0;
    VECTOR_PUSH(list, area);
    return area;
}

/* A common area or pseudo-register is as long and as strictly aligned as any module asks. */
static Area *share_area(Linker *linker, Area *area, Areas *list, const Input *input,
                        const EsdItem *item) {
    if (!area)
        return new_area(linker, list, input, item);
    area->item.length = MAX(area->item.length, item->length);
    area->item.alignment = MAX(area->item.alignment, item->alignment);
    return area;
}

static void define(Linker *linker, Global *global, const Input *input, ItemIndex index) {
    const Input *earlier = global->definer;
    if (!earlier || earlier->module.items.items[global->item].weak) {
        global->definer = input;
        global->item = index;
        return;
    }
    const EsdItem *item = &input->module.items.items[index];
    const EsdItem *first = &earlier->module.items.items[global->item];
    bool is_same_place = earlier == input && first->address == item->address &&
                         (item->section == global->item || item->section == first->section) &&
                         item->type == ESD_LD;
    if (item->weak || is_same_place || linker->diag->errors >= ERRORS_SHOWN)
        return;
    diag_error(linker->diag, place_of_item(input, index),
               "%s is defined twice: in %s and again in %s", global->name, earlier->module.origin,
               input->module.origin);
    diag_note(linker->diag, place_of_item(earlier, global->item), "the first definition is here");
}

static Binding bind(Linker *linker, const Input *input, ItemIndex index) {
    const EsdItem *item = &input->module.items.items[index];
    Binding binding = {0};
    if (item->type == ESD_PR) {
        Name *name = names_intern(&linker->register_names, item->name, strlen(item->name));
        binding.area = name->value =
            share_area(linker, name->value, &linker->registers, input, item);
        return binding;
    }
    if (esd_is_control_section(item->type))
        binding.area = new_area(linker, &linker->sections, input, item);
    if (item->type == ESD_PC)
        return binding;
    Global *global = binding.global = global_named(linker, esd_display_name(item));
    if (item->type == ESD_SD || item->type == ESD_LD) {
        define(linker, global, input, index);
    } else if (item->type == ESD_CM) {
        global->common = share_area(linker, global->common, &linker->commons, input, item);
    } else if (item->type == ESD_ER) {
        global->asker = global->asker ? global->asker : input;
        global_want(linker, global);
    }
    return binding;
}

void linker_add_module(Linker *linker, Module *module) {
    Input *input = ARENA_NEW(&linker->arena, Input);
    *input = (Input){*module, ARENA_ARRAY(&linker->arena, Binding, module->items.count)};
    *module = (Module){0};
    if (!input->module.origin)
        input->module.origin = "a module";
    VECTOR_PUSH(&linker->inputs, input);
    for (ItemIndex i = 0; i < input->module.items.count; i++)
        input->bindings[i] = bind(linker, input, i);
}

static void list_references(const Input *input) {
    VECTOR_EACH (relocation, &input->module.relocations) {
        if (relocation->target == NO_ITEM)
            continue;
        const Binding *binding = &input->bindings[relocation->target];
        if (!binding->area)
            VECTOR_PUSH(&binding->global->references, (Reference){input, relocation});
    }
}

void resolve_suggest(const Linker *linker, const char *name) {
    Suggestion nearest = {.wanted = name};
    VECTOR_EACH (entry, &linker->globals.all)
        if (global_is_defined((*entry)->value))
            suggest_consider(&nearest, (*entry)->text);
    VECTOR_EACH (entry, &linker->library.by_symbol.all)
        suggest_consider(&nearest, (*entry)->text);
    if (nearest.best)
        diag_remedy(linker->diag, "did you mean %s?", nearest.best);
    else
        diag_remedy(linker->diag,
                    "link a module that has %s as a CSECT or an ENTRY, or name its library with -L",
                    name);
}

static void describe_reference(Linker *linker, const Global *global, size_t index) {
    Reference reference = global->references.items[index];
    const Module *module = &reference.input->module;
    const Relocation *at = reference.relocation;
    Place place = module_place(module, at->section, at->address);
    const char *section = esd_display_name(&module->items.items[at->section]);
    if (index == 0)
        diag_error(linker->diag, place, "undefined symbol %s, to which %s in %s refers at %06X",
                   global->name, section, module->origin, at->address);
    else
        diag_note(linker->diag, place, "so does %s at %06X", section, at->address);
}

static void report_undefined(Linker *linker, const Global *global) {
    size_t count = global->references.count;
    for (size_t i = 0; i < MIN(count, REFERENCES_SHOWN); i++)
        describe_reference(linker, global, i);
    if (count > REFERENCES_SHOWN)
        diag_note(linker->diag, NOWHERE, "and %zu more", count - REFERENCES_SHOWN);
    resolve_suggest(linker, global->name);
}

static void check_undefined(Linker *linker) {
    size_t count = 0;
    VECTOR_EACH (entry, &linker->globals.all) {
        const Global *global = (*entry)->value;
        if (!global->asker || global_is_defined(global))
            continue;
        if (global->references.count == 0)
            diag_warning(linker->diag, IN_FILE(global->asker->module.origin),
                         "%s is undefined, but no constant refers to it", global->name);
        else if (++count <= ERRORS_SHOWN)
            report_undefined(linker, global);
    }
    if (count > ERRORS_SHOWN)
        diag_note(linker->diag, NOWHERE, "%zu more symbols are undefined", count - ERRORS_SHOWN);
    for (size_t i = 0; count > 0 && i < MIN(linker->library.unreadable.count, REFERENCES_SHOWN);
         i++)
        diag_note(
            linker->diag, IN_FILE(linker->library.unreadable.items[i]->path),
            "this library member is damaged or for another machine, so it may lack names that it should have");
}

/* A control section of a common area's name is that area, with its first values. */
static void check_common(Linker *linker, const Global *global) {
    const Module *module = &global->definer->module;
    const EsdItem *item = &module->items.items[global->item];
    const Area *common = global->common;
    if (item->type == ESD_SD && item->length < common->item.length)
        diag_error(linker->diag, place_of_item(global->definer, global->item),
                   "%s is %u bytes long here, but as a common area, first in %s, it needs %u",
                   global->name, item->length, common->input->module.origin, common->item.length);
}

void resolve_references(Linker *linker) {
    VECTOR_EACH (input, &linker->inputs)
        list_references(*input);
    size_t kept = 0;
    VECTOR_EACH (common, &linker->commons) {
        Global *global = global_named(linker, esd_display_name(&(*common)->item));
        if (!global->definer)
            linker->commons.items[kept++] = *common;
        else
            check_common(linker, global);
    }
    linker->commons.count = kept;
    if (!linker->options.partial)
        check_undefined(linker);
}
