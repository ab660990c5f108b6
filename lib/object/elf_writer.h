/* What the parts of the ELF writer share. */
#pragma once

#include "lib/object/elf_image.h"
#include "lib/object/elf_records.h"
#include "lib/object/flatten.h"

/* A section that is not loaded, and the symbol through which an object refers to it. */
typedef struct {
    uint32_t number;
    uint32_t symbol;
} SideSection;

typedef struct {
    const Module *module;
    Diag *diag;
    ElfImage image;
    FlatText text;
    SourceSpans spans;
    uint32_t *section_of; /* by item: the number of the ELF section that holds it */
    uint32_t *symbol_of;  /* by item: the symbol that relocations use */
    SideSection records, debug_abbrev, debug_info, debug_line;
} ElfWriter;

/* The section of that number. */
static inline ElfSection *elf_writer_section(const ElfWriter *writer, uint32_t number) {
    return &writer->image.sections.items[number];
}

/* Appends a word that holds an address in an item, with its relocation in an object. */
void elf_writer_add_address(ElfWriter *writer, SideSection to, ItemIndex item, uint32_t address);

/* Starts one of our records, and returns the section to which its `size` bytes are to be added. */
ElfSection *elf_writer_begin_record(ElfWriter *writer, RecordKind kind, size_t size);

/* Appends a record of a place, unless `item` is NO_ITEM, and `count` more words. */
void elf_writer_add_record(ElfWriter *writer, RecordKind kind, ItemIndex item, uint32_t address,
                           const uint32_t *words, size_t count);

/* Whether an instruction starts at the address. */
bool elf_writer_is_code(const ElfWriter *writer, ItemIndex section, uint32_t address);

/* Adds all the symbols. False, after reporting it, if ELF has none for an item. */
bool elf_write_symbols(ElfWriter *writer);

/* Turns the module's relocations into ELF's. False after reporting those that have no such form. */
bool elf_write_relocations(ElfWriter *writer);

/* Fills the DWARF sections. */
void elf_write_dwarf(ElfWriter *writer);

/* Appends a .debug_frame that makes all storage the outermost frame. Without it GDB looks for a
 * stack, which these programs do not have, and cannot step. */
void elf_write_frames(Buffer *out);

/* Appends the line table of one control section to .debug_line. `file_numbers` is a zeroed array
 * with room for each of the module's files, and is left so. */
void elf_write_lines(ElfWriter *writer, ItemIndex section, uint32_t *file_numbers);

/* Append DWARF's numbers of varying length. */
void dwarf_add_unsigned(Buffer *buffer, uint32_t value);
void dwarf_add_signed(Buffer *buffer, int64_t value);

/* Starts a unit of .debug_info or .debug_line, and returns what dwarf_end_length needs. */
size_t dwarf_begin_unit(Buffer *buffer);

/* Fills in the word at `offset` with the number of bytes that follow it. */
void dwarf_end_length(Buffer *buffer, size_t offset);
