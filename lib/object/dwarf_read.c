/* Reads source lines and typed names through libdw. What it cannot read is left out, since a
 * program is whole without it. */
#include <dwarf.h>
#include <elfutils/libdw.h>
#include <string.h>
#include <unistd.h>

#include "lib/base/path.h"
#include "lib/object/elf_reader.h"

/* The module's files by name. Most rows have the very string of the row before. */
typedef struct {
    Names names;
    const char *last;
    uint32_t last_index;
    const char *folder; /* where the present unit was assembled, or NULL */
} Files;

static const char *without_folder(const char *path, const char *folder) {
    size_t length = folder ? strlen(folder) : 0;
    return length > 0 && strncmp(path, folder, length) == 0 && path[length] == '/'
               ? path + length + 1
               : path;
}

/* A source keeps the name that the assembler was given, unless only its whole path leads to it
 * from here. */
static const char *usable_name(const char *path, const char *folder) {
    const char *given = without_folder(path, folder);
    return given == path || path_is_same(given, path) || access(path, F_OK) != 0 ? given : path;
}

static uint32_t file_index(Module *module, Files *files, const char *path) {
    if (path == files->last)
        return files->last_index;
    files->last = path;
    path = usable_name(path, files->folder);
    files->last_index = names_intern(&files->names, path, strlen(path))->index;
    if (files->last_index == module->files.count)
        VECTOR_PUSH(&module->files, module_string(module, path));
    return files->last_index;
}

/* A row covers the addresses up to the next. */
static void read_row(ElfReader *reader, Files *files, Dwarf_Line *row, Dwarf_Line *next) {
    Dwarf_Addr start = 0;
    Dwarf_Addr end = 0;
    bool ends_sequence = false;
    int line = 0;
    unsigned isa = 0;
    const char *path = dwarf_linesrc(row, NULL, NULL);
    if (!elf_name_fits(path) || dwarf_lineaddr(row, &start) || dwarf_lineaddr(next, &end) ||
        dwarf_lineendsequence(row, &ends_sequence) || dwarf_lineno(row, &line) ||
        dwarf_lineisa(row, &isa) || ends_sequence || line <= 0 || end <= start)
        return;
    Location at = elf_locate(reader, start);
    if (at.item == NO_ITEM)
        return;
    const EsdItem *section = &reader->module->items.items[at.item];
    if (esd_is_control_section(section->type)) {
        uint32_t length =
            (uint32_t)MIN(end - start, section->address + section->length - at.address);
        module_add_span(reader->module, (SourceSpan){at.item, at.address, length,
                                                     file_index(reader->module, files, path),
                                                     (uint32_t)line, content_of_isa(isa)});
    }
}

static void read_lines(ElfReader *reader, Files *files, Dwarf_Die *unit) {
    Dwarf_Lines *rows = NULL;
    size_t count = 0;
    Dwarf_Attribute folder;
    files->folder = dwarf_formstring(dwarf_attr(unit, DW_AT_comp_dir, &folder));
    if (dwarf_getsrclines(unit, &rows, &count) != 0)
        return;
    for (size_t i = 1; i < count; i++)
        read_row(reader, files, dwarf_onesrcline(rows, i - 1), dwarf_onesrcline(rows, i));
}

static bool follow_type(Dwarf_Die *entry, Dwarf_Die *type) {
    Dwarf_Attribute attribute;
    return dwarf_formref_die(dwarf_attr(entry, DW_AT_type, &attribute), type) != NULL;
}

static uint32_t number_of(Dwarf_Die *entry, unsigned name) {
    Dwarf_Attribute attribute;
    Dwarf_Word value = 0;
    dwarf_formudata(dwarf_attr(entry, name, &attribute), &value);
    return (uint32_t)value;
}

/* False unless the type is one that an assembler of ours declared. */
static bool read_type(Dwarf_Die *entry, LocalSymbol *symbol) {
    Dwarf_Die type;
    if (!follow_type(entry, &type))
        return false;
    if (dwarf_tag(&type) == DW_TAG_array_type) {
        Dwarf_Die array = type;
        Dwarf_Die bounds;
        if (dwarf_child(&array, &bounds) != 0 || !follow_type(&array, &type))
            return false;
        symbol->count = number_of(&bounds, DW_AT_count);
    }
    const char *name = dwarf_diename(&type);
    if (!elf_name_fits(name) || strncmp(name, TYPE_NAME_PREFIX, strlen(TYPE_NAME_PREFIX)) != 0)
        return false;
    symbol->type = name + strlen(TYPE_NAME_PREFIX);
    symbol->length = number_of(&type, DW_AT_byte_size);
    return true;
}

/* The item is NO_ITEM if the entry has no address in the module. */
static Location read_location(const ElfReader *reader, Dwarf_Die *entry) {
    Dwarf_Addr address = 0;
    if (dwarf_lowpc(entry, &address) == 0)
        return elf_locate(reader, address);
    Dwarf_Attribute attribute;
    Dwarf_Op *steps = NULL;
    size_t count = 0;
    if (!dwarf_attr(entry, DW_AT_location, &attribute) ||
        dwarf_getlocation(&attribute, &steps, &count) != 0 || count == 0 ||
        steps[0].atom != DW_OP_addr)
        return (Location){NO_ITEM, 0};
    Location at = elf_locate(reader, steps[0].number);
    if (count > 1 && steps[1].atom == DW_OP_plus_uconst)
        at.address += (uint32_t)steps[1].number;
    return at;
}

static void read_symbol(ElfReader *reader, Dwarf_Die *entry) {
    int tag = dwarf_tag(entry);
    if (tag != DW_TAG_variable && tag != DW_TAG_label && tag != DW_TAG_constant)
        return;
    LocalSymbol symbol = {dwarf_diename(entry), .section = NO_ITEM, .count = 1};
    if (!elf_name_fits(symbol.name) || !read_type(entry, &symbol))
        return;
    if (tag == DW_TAG_constant) {
        symbol.address = number_of(entry, DW_AT_const_value);
    } else {
        Location at = read_location(reader, entry);
        EsdType owner = at.item == NO_ITEM ? ESD_ER : reader->module->items.items[at.item].type;
        if (!esd_is_control_section(owner) && owner != ESD_CM)
            return;
        symbol.section = at.item;
        symbol.address = at.address;
    }
    module_add_symbol(reader->module, symbol);
}

void elf_read_dwarf(ElfReader *reader) {
    Dwarf *dwarf = dwarf_begin_elf(reader->elf, DWARF_C_READ, NULL);
    if (!dwarf)
        return;
    Files files = {0};
    Dwarf_Off next = 0;
    size_t header_size = 0;
    uint64_t unread_tables = 0;
    for (Dwarf_Off at = 0;
         dwarf_nextcu(dwarf, at, &next, &header_size, NULL, NULL, NULL) == 0 && next > at;
         at = next) {
        Dwarf_Die unit;
        if (!dwarf_offdie(dwarf, at + header_size, &unit))
            break;
        /* Units may share a line table, which is then read once. */
        uint32_t table = number_of(&unit, DW_AT_stmt_list);
        if (table >= unread_tables && dwarf_hasattr(&unit, DW_AT_stmt_list)) {
            read_lines(reader, &files, &unit);
            unread_tables = (uint64_t)table + 1;
        }
        Dwarf_Die entry;
        for (int end = dwarf_child(&unit, &entry); end == 0; end = dwarf_siblingof(&entry, &entry))
            read_symbol(reader, &entry);
    }
    names_free(&files.names);
    dwarf_end(dwarf);
}
