/* Gives sections, common areas and pseudo-registers their addresses. */
#include <string.h>
#include <strings.h>

#include "lib/base/suggest.h"
#include "lib/object/order.h"
#include "linker/layout/layout.h"

/* The section that starts at an entry name, or NULL. GNU objects have no other way to name one. */
static Area *section_entered_by(const Linker *linker, const char *name) {
    const Name *known = names_find(&linker->globals, name, strlen(name));
    Target target = known ? target_of_global(known->value) : (Target){0};
    bool is_section = target.area && esd_is_control_section(target.area->item.type);
    return is_section && target.address == target.area->item.address ? target.area : NULL;
}

static void apply_placement(Linker *linker, const Link360Placement *placement) {
    const char *name = arena_copy(&linker->arena, placement->name, placement->name_length);
    Suggestion nearest = {.wanted = name};
    Area *found = NULL;
    VECTOR_EACH (area, &linker->sections) {
        const char *known = esd_display_name(&(*area)->item);
        if (!found && strcasecmp(known, name) == 0)
            found = *area;
        suggest_consider(&nearest, known);
    }
    found = found ? found : section_entered_by(linker, name);
    if (found) {
        found->is_placed = true;
        found->item.address = placement->address;
        return;
    }
    diag_error(linker->diag, NOWHERE, "there is no section %s to place", name);
    if (nearest.best)
        diag_remedy(linker->diag, "did you mean %s?", nearest.best);
}

/* Each follows the one before. Without an origin, the first module stays where it was assembled. */
static void lay_out(Linker *linker) {
    Link360Origin origin = linker->options.origin;
    uint64_t next = origin.is_given ? origin.address : 0;
    bool is_first = true;
    VECTOR_EACH (entry, &linker->sections) {
        Area *area = *entry;
        uint64_t address = area->item.address;
        if (!area->is_placed) {
            uint32_t alignment = MAX(area->item.alignment, SECTION_ALIGNMENT);
            address = is_first && area->item.alignment == 0 ? next : ROUND_UP(next, alignment);
            if (!origin.is_given && area->input == linker->inputs.items[0] &&
                area->assembled >= next && area->assembled > 0)
                address = area->assembled;
            next = area->item.length > 0 ? address + area->item.length : next;
            is_first = is_first && area->item.length == 0;
        }
        if (address + MAX(area->item.length, 1) > ADDRESS_SPACE_SIZE) {
            diag_error(linker->diag, IN_FILE(area->input->module.origin),
                       "%s, of %u bytes at %06X, would run past the 16 MB limit of storage",
                       esd_display_name(&area->item), area->item.length, (uint32_t)address);
            return;
        }
        area->item.address = (uint32_t)address;
    }
}

static int compare_areas(const void *left, const void *right) {
    const Area *a = *(Area *const *)left;
    const Area *b = *(Area *const *)right;
    int order = compare_keys(place_key(a->item.address, a->item.length),
                             place_key(b->item.address, b->item.length));
    return order ? order : compare_keys(a->sequence, b->sequence);
}

static void check_overlaps(Linker *linker) {
    const Area *before = NULL;
    VECTOR_EACH (entry, &linker->sections) {
        const Area *area = *entry;
        uint32_t end = area->item.address + area->item.length;
        uint32_t before_end = before ? before->item.address + before->item.length : 0;
        if (area->item.length > 0 && before && area->item.address < before_end)
            diag_error(linker->diag, NOWHERE,
                       "section %s (%06X to %06X, from %s) overlaps %s (%06X to %06X, from %s)",
                       esd_display_name(&area->item), area->item.address, end - 1,
                       area->input->module.origin, esd_display_name(&before->item),
                       before->item.address, before_end - 1, before->input->module.origin);
        if (end > before_end && area->item.length > 0)
            before = area;
    }
}

static void place_registers(Linker *linker) {
    uint64_t next = 0;
    VECTOR_EACH (area, &linker->registers) {
        EsdItem *item = &(*area)->item;
        next = ROUND_UP(next, MAX(item->alignment, 1));
        item->address = (uint32_t)next;
        next += item->length;
    }
    linker->registers_length = (uint32_t)next;
    if (next > ADDRESS_SPACE_SIZE)
        diag_error(linker->diag, NOWHERE,
                   "the pseudo-registers together pass the 16 MB limit of storage");
}

static void mark_used(const Input *input, ItemIndex item) {
    if (item != NO_ITEM && input->bindings[item].area)
        input->bindings[item].area->is_used = true;
}

/* Assemblers leave empty private sections about. One that nothing points into is dropped. */
static void drop_empty_sections(Linker *linker) {
    VECTOR_EACH (input, &linker->inputs) {
        const Module *module = &(*input)->module;
        VECTOR_EACH (item, &module->items)
            mark_used(*input, item->type == ESD_LD ? item->section : NO_ITEM);
        VECTOR_EACH (relocation, &module->relocations)
            mark_used(*input, relocation->target);
        mark_used(*input, module->has_entry ? module->entry_item : NO_ITEM);
    }
    size_t kept = 0;
    VECTOR_EACH (area, &linker->sections)
        if ((*area)->is_used || (*area)->item.type != ESD_PC || (*area)->item.length > 0)
            linker->sections.items[kept++] = *area;
    linker->sections.count = kept;
}

/* Moves the common areas in among the sections. */
static void join_commons(Linker *linker) {
    Areas *first = linker->options.common_first ? &linker->commons : &linker->sections;
    Areas *second = linker->options.common_first ? &linker->sections : &linker->commons;
    VECTOR_EACH (area, second)
        VECTOR_PUSH(first, *area);
    VECTOR_FREE(second);
    Areas all = *first;
    linker->commons = (Areas){0};
    linker->sections = all;
}

/* A partial link leaves common areas and pseudo-registers for the last link to place. */
void place_areas(Linker *linker) {
    drop_empty_sections(linker);
    if (!linker->options.partial) {
        join_commons(linker);
        place_registers(linker);
    }
    VECTOR_EACH (placement, &linker->options.placements)
        apply_placement(linker, placement);
    if (linker->diag->errors == 0)
        lay_out(linker);
    if (linker->diag->errors > 0)
        return;
    VECTOR_SORT(&linker->sections, compare_areas);
    check_overlaps(linker);
}
