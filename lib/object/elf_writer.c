/* What every part of the ELF writer calls. */
#include "lib/object/elf_writer.h"

void elf_writer_add_address(ElfWriter *writer, SideSection to, ItemIndex item, uint32_t address) {
    ElfSection *section = elf_writer_section(writer, to.number);
    if (!writer->image.executable)
        elf_section_relocate(section, section->bytes.size, R_390_32, writer->symbol_of[item],
                             address - writer->module->items.items[item].address);
    elf_section_add_word(section, writer->image.executable ? address : 0);
}

ElfSection *elf_writer_begin_record(ElfWriter *writer, RecordKind kind, size_t size) {
    ElfSection *records = elf_writer_section(writer, writer->records.number);
    elf_section_add_word(records, kind);
    elf_section_add_word(records, (uint32_t)size);
    return records;
}

void elf_writer_add_record(ElfWriter *writer, RecordKind kind, ItemIndex item, uint32_t address,
                           const uint32_t *words, size_t count) {
    size_t size = (count + (item == NO_ITEM ? 0 : 2)) * RECORD_WORD_SIZE;
    ElfSection *records = elf_writer_begin_record(writer, kind, size);
    if (item != NO_ITEM) {
        uint32_t start = writer->module->items.items[item].address;
        elf_writer_add_address(writer, writer->records, item, start);
        elf_section_add_word(records, address - start);
    }
    for (size_t i = 0; i < count; i++)
        elf_section_add_word(records, words[i]);
}

bool elf_writer_is_code(const ElfWriter *writer, ItemIndex section, uint32_t address) {
    size_t index = flat_spans_search(&writer->spans, section, address);
    if (index == writer->spans.count)
        return false;
    const SourceSpan *span = &writer->spans.items[index];
    return span->section == section && span->address == address &&
           span->content == CONTENT_INSTRUCTION;
}
