/* The map: where each section and name has come to lie, and who refers to what. */
#include "linker/listing/map.h"

#include <string.h>

#include "lib/object/order.h"

enum { REFERENCES_AT = 31, MAP_WIDTH = 100, REFERENCE_WIDTH = 20 };

typedef VECTOR(const Global *) Globals;

static int compare_names(const void *left, const void *right) {
    return strcmp((*(const Global *const *)left)->name, (*(const Global *const *)right)->name);
}

static uint64_t label_key(const Global *label) {
    Target target = target_of_global(label);
    return place_key(target.area ? target.area->output : NO_ITEM, target.address);
}

static int compare_labels(const void *left, const void *right) {
    int order = compare_keys(label_key(*(const Global *const *)left),
                             label_key(*(const Global *const *)right));
    return order ? order : compare_names(left, right);
}

/* The entry names, in the order of their sections and addresses. */
static Globals sorted_labels(const Linker *linker) {
    Globals labels = {0};
    VECTOR_EACH (entry, &linker->globals.all) {
        const Global *global = (*entry)->value;
        if (global->definer && global->definer->module.items.items[global->item].type == ESD_LD)
            VECTOR_PUSH(&labels, global);
    }
    VECTOR_SORT(&labels, compare_labels);
    return labels;
}

static void write_area(Buffer *map, const Area *area) {
    buffer_printf(map, "%-10s %06X  %06X  %s    %06X     %s\n", esd_display_name(&area->item),
                  area->item.address, area->item.length, esd_type_name(area->item.type),
                  area->assembled, area->input->module.origin);
}

static void write_label(Buffer *map, const Global *label) {
    buffer_printf(map, "  %-8s %06X          LD\n", label->name, target_of_global(label).address);
}

static void write_sections(const Linker *linker, Buffer *map) {
    Globals labels = sorted_labels(linker);
    size_t next = 0;
    buffer_add_text(map, "Section    Origin  Length  Type  Assembled  From\n");
    VECTOR_EACH (area, &linker->sections) {
        write_area(map, *area);
        for (; next < labels.count && target_of_global(labels.items[next]).area == *area; next++)
            write_label(map, labels.items[next]);
    }
    VECTOR_EACH (area, &linker->commons)
        write_area(map, *area);
    if (next < labels.count)
        buffer_add_text(map, "In no section\n");
    for (; next < labels.count; next++)
        write_label(map, labels.items[next]);
    VECTOR_FREE(&labels);
}

static void write_registers(const Linker *linker, Buffer *map) {
    if (linker->registers.count == 0)
        return;
    buffer_add_text(map, "\nRegister   Offset  Length  Type  Alignment  From\n");
    VECTOR_EACH (entry, &linker->registers) {
        const EsdItem *item = &(*entry)->item;
        buffer_printf(map, "%-10s %06X  %06X  PR    %-9u  %s\n", item->name, item->address,
                      item->length, item->alignment, (*entry)->input->module.origin);
    }
}

static void write_totals(const Linker *linker, Buffer *map) {
    uint32_t low = ADDRESS_SPACE_SIZE;
    uint32_t high = 0;
    VECTOR_EACH (area, &linker->sections) {
        const EsdItem *item = &(*area)->item;
        low = item->length > 0 ? MIN(low, item->address) : low;
        high = item->length > 0 ? MAX(high, item->address + item->length) : high;
    }
    if (linker->entry_global)
        buffer_printf(map, "\nEntry point       %s\n", linker->entry_global->name);
    else
        buffer_printf(map, "\nEntry point       %06X\n", linker->entry.address);
    buffer_printf(map, "Total length      %06X\n", high > low ? high - low : 0);
    if (linker->registers.count > 0)
        buffer_printf(map, "Pseudo-registers  %06X\n", linker->registers_length);
}

static void write_references(const Global *global, Buffer *map) {
    Target target = target_of_global(global);
    if (global_is_defined(global))
        buffer_printf(map, "%-10s %06X  %s ", global->name, target.address,
                      target.area ? esd_display_name(&target.area->item) : "");
    else
        buffer_printf(map, "%-10s         %s ", global->name,
                      global->is_wanted ? "unresolved" : "weak");
    size_t column = REFERENCES_AT;
    VECTOR_EACH (reference, &global->references) {
        if (column + REFERENCE_WIDTH > MAP_WIDTH) {
            buffer_end_line(map);
            column = REFERENCES_AT;
        }
        const Relocation *at = reference->relocation;
        buffer_pad(map, column);
        buffer_printf(map, "%06X in %s ",
                      linked_address(reference->input, at->section, at->address),
                      esd_display_name(&reference->input->module.items.items[at->section]));
        column += REFERENCE_WIDTH;
    }
    buffer_end_line(map);
}

static void write_cross_reference(const Linker *linker, Buffer *map) {
    Globals globals = {0};
    VECTOR_EACH (entry, &linker->globals.all)
        VECTOR_PUSH(&globals, (*entry)->value);
    VECTOR_SORT(&globals, compare_names);
    buffer_add_text(map, "\nCross-reference\n\nSymbol     Value   Section     Referred to at\n");
    VECTOR_EACH (global, &globals)
        write_references(*global, map);
    VECTOR_FREE(&globals);
}

void linker_write_map(const Linker *linker, Buffer *map) {
    buffer_printf(map, "Map%s%s\n\n", linker->name ? " of " : "", linker->name ? linker->name : "");
    write_sections(linker, map);
    write_registers(linker, map);
    write_totals(linker, map);
    write_cross_reference(linker, map);
}
