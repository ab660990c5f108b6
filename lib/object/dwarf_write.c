/* Writes DWARF's debugging entries: a unit for each control section, with its names and types. */
#include <dwarf.h>
#include <string.h>

#include "lib/base/bytes.h"
#include "lib/base/memory.h"
#include "lib/base/names.h"
#include "lib/base/path.h"
#include "lib/object/elf_writer.h"

enum { ADDRESS_SIZE = 4, LONGEST_INTEGER = 8 };

/* As GDB's S/390 conventions have them. */
enum { RETURN_REGISTER = 14, STACK_REGISTER = 15 };

/* The abbreviations: each is one kind of entry. */
enum {
    ENTRY_END,
    ENTRY_UNIT,
    ENTRY_UNIT_WITH_LINES,
    ENTRY_SECTION,
    ENTRY_LABEL,
    ENTRY_VARIABLE,
    ENTRY_VALUE,
    ENTRY_TYPEDEF,
    ENTRY_BASE_TYPE,
    ENTRY_ARRAY,
    ENTRY_BOUNDS,
};

/* clang-format off */
static const uint8_t ABBREVIATIONS[] = {
    ENTRY_UNIT, DW_TAG_compile_unit, DW_CHILDREN_yes,
        DW_AT_name, DW_FORM_string,  DW_AT_language, DW_FORM_udata,
        DW_AT_low_pc, DW_FORM_addr,  DW_AT_high_pc, DW_FORM_udata,  0, 0,
    ENTRY_UNIT_WITH_LINES, DW_TAG_compile_unit, DW_CHILDREN_yes,
        DW_AT_name, DW_FORM_string,  DW_AT_language, DW_FORM_udata,
        DW_AT_low_pc, DW_FORM_addr,  DW_AT_high_pc, DW_FORM_udata,
        DW_AT_comp_dir, DW_FORM_string,  DW_AT_stmt_list, DW_FORM_sec_offset,  0, 0,
    ENTRY_SECTION, DW_TAG_subprogram, DW_CHILDREN_no,
        DW_AT_name, DW_FORM_string,  DW_AT_external, DW_FORM_flag_present,
        DW_AT_low_pc, DW_FORM_addr,  DW_AT_high_pc, DW_FORM_udata,  0, 0,
    ENTRY_LABEL, DW_TAG_label, DW_CHILDREN_no,
        DW_AT_name, DW_FORM_string,  DW_AT_type, DW_FORM_ref_udata,
        DW_AT_low_pc, DW_FORM_addr,  0, 0,
    ENTRY_VARIABLE, DW_TAG_variable, DW_CHILDREN_no,
        DW_AT_name, DW_FORM_string,  DW_AT_type, DW_FORM_ref_udata,
        DW_AT_location, DW_FORM_exprloc,  0, 0,
    ENTRY_VALUE, DW_TAG_constant, DW_CHILDREN_no,
        DW_AT_name, DW_FORM_string,  DW_AT_type, DW_FORM_ref_udata,
        DW_AT_const_value, DW_FORM_sdata,  0, 0,
    ENTRY_TYPEDEF, DW_TAG_typedef, DW_CHILDREN_no,
        DW_AT_name, DW_FORM_string,  DW_AT_type, DW_FORM_ref_udata,
        DW_AT_byte_size, DW_FORM_udata,  0, 0,
    ENTRY_BASE_TYPE, DW_TAG_base_type, DW_CHILDREN_no,
        DW_AT_name, DW_FORM_string,  DW_AT_encoding, DW_FORM_udata,
        DW_AT_byte_size, DW_FORM_udata,  0, 0,
    ENTRY_ARRAY, DW_TAG_array_type, DW_CHILDREN_yes,
        DW_AT_type, DW_FORM_ref_udata,  0, 0,
    ENTRY_BOUNDS, DW_TAG_subrange_type, DW_CHILDREN_no,
        DW_AT_count, DW_FORM_udata,  0, 0,
    0,
};
/* clang-format on */

typedef struct {
    ElfWriter *writer;
    Buffer *out;
    size_t start;
    Names types;                   /* those that the unit has so far, by a key */
    VECTOR(uint32_t) type_offsets; /* by the index of the key */
    Buffer key;
} Unit;

/* Starts an entry, and returns its offset in the unit. */
static uint32_t begin_entry(Unit *unit, uint8_t kind, const char *name) {
    size_t offset = unit->out->size - unit->start;
    buffer_add_byte(unit->out, kind);
    if (name)
        buffer_add(unit->out, name, strlen(name) + 1);
    return (uint32_t)offset;
}

static uint32_t add_base_type(Unit *unit, const char *name, uint32_t encoding, uint32_t size) {
    uint32_t offset = begin_entry(unit, ENTRY_BASE_TYPE, name);
    dwarf_add_unsigned(unit->out, encoding);
    dwarf_add_unsigned(unit->out, size);
    return offset;
}

static uint32_t add_array(Unit *unit, uint32_t element, uint32_t count) {
    uint32_t offset = begin_entry(unit, ENTRY_ARRAY, NULL);
    dwarf_add_unsigned(unit->out, element);
    begin_entry(unit, ENTRY_BOUNDS, NULL);
    dwarf_add_unsigned(unit->out, count);
    begin_entry(unit, ENTRY_END, NULL);
    return offset;
}

/* How a debugger is to show one item: as an integer where that is what it is, or else as bytes. */
static uint32_t add_representation(Unit *unit, const LocalSymbol *symbol) {
    const char *type = symbol->type;
    uint32_t length = symbol->length;
    if (symbol->section == NO_ITEM)
        return add_base_type(unit, "integer", DW_ATE_signed, ADDRESS_SIZE);
    bool is_whole = length > 0 && LONGEST_INTEGER % length == 0 && strlen(type) == 1;
    if (is_whole && strchr("FHG", type[0]))
        return add_base_type(unit, "integer", DW_ATE_signed, length);
    if (is_whole && strchr("AQRVY", type[0]))
        return add_base_type(unit, "address", DW_ATE_unsigned, length);
    uint32_t element = strcmp(type, "C") == 0 ? add_base_type(unit, "char", DW_ATE_unsigned_char, 1)
                                              : add_base_type(unit, "byte", DW_ATE_unsigned, 1);
    return add_array(unit, element, length);
}

/* The offset of a symbol's type, which is added if the unit lacks it. */
static uint32_t find_type(Unit *unit, const LocalSymbol *symbol) {
    uint32_t shape[] = {symbol->length, symbol->count, symbol->section == NO_ITEM};
    unit->key.size = 0;
    buffer_add_text(&unit->key, TYPE_NAME_PREFIX);
    buffer_add(&unit->key, symbol->type, strlen(symbol->type) + 1);
    buffer_add(&unit->key, shape, sizeof shape);
    const Name *key = names_intern(&unit->types, buffer_text(&unit->key), unit->key.size);
    if (key->index < unit->type_offsets.count)
        return unit->type_offsets.items[key->index];
    uint32_t representation = add_representation(unit, symbol);
    uint32_t offset = begin_entry(unit, ENTRY_TYPEDEF, key->text);
    dwarf_add_unsigned(unit->out, representation);
    dwarf_add_unsigned(unit->out, symbol->length);
    if (symbol->count > 1)
        offset = add_array(unit, offset, symbol->count);
    VECTOR_PUSH(&unit->type_offsets, offset);
    return offset;
}

/* An address outside its control section is given from the section's start, which tells a reader
 * whose it is. */
static void add_location(Unit *unit, const LocalSymbol *symbol) {
    const EsdItem *section = &unit->writer->module->items.items[symbol->section];
    uint32_t offset = symbol->address - section->address;
    bool is_inside = offset < section->length && section->type != ESD_CM;
    size_t length_at = unit->out->size;
    buffer_add_byte(unit->out, 0);
    buffer_add_byte(unit->out, DW_OP_addr);
    elf_writer_add_address(unit->writer, unit->writer->debug_info, symbol->section,
                           is_inside ? symbol->address : section->address);
    if (!is_inside) {
        buffer_add_byte(unit->out, DW_OP_plus_uconst);
        dwarf_add_unsigned(unit->out, offset);
    }
    unit->out->bytes[length_at] = (uint8_t)(unit->out->size - length_at - 1);
}

static void add_symbol(Unit *unit, const LocalSymbol *symbol) {
    uint32_t type = find_type(unit, symbol);
    uint8_t kind = ENTRY_VALUE;
    if (symbol->section != NO_ITEM)
        kind = elf_writer_is_code(unit->writer, symbol->section, symbol->address) ? ENTRY_LABEL
                                                                                  : ENTRY_VARIABLE;
    begin_entry(unit, kind, symbol->name);
    dwarf_add_unsigned(unit->out, type);
    if (kind == ENTRY_VALUE)
        dwarf_add_signed(unit->out, (int32_t)symbol->address);
    else if (kind == ENTRY_VARIABLE)
        add_location(unit, symbol);
    else
        elf_writer_add_address(unit->writer, unit->writer->debug_info, symbol->section,
                               symbol->address);
}

/* Appends the offset of a place in another DWARF section. */
static void add_offset(ElfWriter *writer, SideSection target, size_t offset) {
    ElfSection *info = elf_writer_section(writer, writer->debug_info.number);
    if (!writer->image.executable)
        elf_section_relocate(info, info->bytes.size, R_390_32, target.symbol, (int64_t)offset);
    elf_section_add_word(info, (uint32_t)offset);
}

static void add_extent(Unit *unit, ItemIndex section) {
    const EsdItem *item = &unit->writer->module->items.items[section];
    elf_writer_add_address(unit->writer, unit->writer->debug_info, section, item->address);
    dwarf_add_unsigned(unit->out, item->length);
}

/* The section's first span, or NULL. */
static const SourceSpan *first_span(const ElfWriter *writer, ItemIndex section) {
    size_t index = flat_spans_search(&writer->spans, section, 0);
    bool found = index < writer->spans.count && writer->spans.items[index].section == section;
    return found ? &writer->spans.items[index] : NULL;
}

static Unit begin_unit(ElfWriter *writer, ItemIndex section, const char *folder,
                       uint32_t *file_numbers) {
    const EsdItem *item = &writer->module->items.items[section];
    const SourceSpan *span = first_span(writer, section);
    Unit unit = {writer, .out = &elf_writer_section(writer, writer->debug_info.number)->bytes};
    unit.start = dwarf_begin_unit(unit.out);
    add_offset(writer, writer->debug_abbrev, 0);
    buffer_add_byte(unit.out, ADDRESS_SIZE);
    begin_entry(&unit, span ? ENTRY_UNIT_WITH_LINES : ENTRY_UNIT,
                span ? writer->module->files.items[span->file] : esd_display_name(item));
    dwarf_add_unsigned(unit.out, DW_LANG_Mips_Assembler); /* what GNU calls every assembler */
    add_extent(&unit, section);
    if (span) {
        buffer_add(unit.out, folder, strlen(folder) + 1);
        add_offset(writer, writer->debug_line,
                   elf_writer_section(writer, writer->debug_line.number)->bytes.size);
        elf_write_lines(writer, section, file_numbers);
    }
    if (item->type == ESD_SD && item->length > 0) {
        begin_entry(&unit, ENTRY_SECTION, item->name);
        add_extent(&unit, section);
    }
    return unit;
}

static void end_unit(Unit *unit) {
    begin_entry(unit, ENTRY_END, NULL);
    dwarf_end_length(unit->out, unit->start);
    names_free(&unit->types);
    VECTOR_FREE(&unit->type_offsets);
    buffer_free(&unit->key);
}

static int compare_members(const void *left, const void *right) {
    return compare_keys(*(const uint64_t *)left, *(const uint64_t *)right);
}

/* Absolute names and those in common areas go with the first control section. */
void elf_write_dwarf(ElfWriter *writer) {
    const Module *module = writer->module;
    char *folder = path_resolve(".");
    buffer_add(&elf_writer_section(writer, writer->debug_abbrev.number)->bytes, ABBREVIATIONS,
               sizeof ABBREVIATIONS);
    ItemIndex first = 0;
    while (writer->section_of[first] == 0)
        first++;
    VECTOR(uint64_t) members = {0}; /* the keys of a unit's section and a symbol's index */
    for (uint32_t i = 0; i < module->symbols.count; i++) {
        ItemIndex section = module->symbols.items[i].section;
        bool has_unit = section != NO_ITEM && writer->section_of[section] != 0;
        VECTOR_PUSH(&members, place_key(has_unit ? section : first, i));
    }
    VECTOR_SORT(&members, compare_members);
    uint32_t *file_numbers = memory_new(module->files.count + 1, sizeof *file_numbers);
    size_t next = 0;
    for (ItemIndex section = first; section < module->items.count; section++) {
        size_t end = next;
        while (end < members.count && members.items[end] < place_key(section + 1, 0))
            end++;
        if (end == next && !first_span(writer, section))
            continue;
        Unit unit = begin_unit(writer, section, folder, file_numbers);
        for (; next < end; next++)
            add_symbol(&unit, &module->symbols.items[(uint32_t)members.items[next]]);
        end_unit(&unit);
    }
    free(file_numbers);
    VECTOR_FREE(&members);
    free(folder);
}

void elf_write_frames(Buffer *out) {
    /* clang-format off */
    static const uint8_t FRAMES[] = {
        0, 0, 0, 16,  0xFF, 0xFF, 0xFF, 0xFF, /* the length and mark of the common entry */
        1, 0, 1, 1, RETURN_REGISTER,          /* version 1; no augmentation; steps of one byte */
        DW_CFA_def_cfa, STACK_REGISTER, 0,  DW_CFA_undefined, RETURN_REGISTER,  DW_CFA_nop, DW_CFA_nop,
        0, 0, 0, 12,  0, 0, 0, 0,             /* the length of a frame's entry; its common entry */
        0, 0, 0, 0,  1, 0, 0, 0,              /* it covers 16 MB from zero */
    };
    /* clang-format on */
    buffer_add(out, FRAMES, sizeof FRAMES);
}
