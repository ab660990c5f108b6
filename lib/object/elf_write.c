/* Writes a module as ELF: its sections and records. */
#include "lib/object/elf_write.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/object/elf_writer.h"

/* In an executable, control sections closer than this share an ELF section. */
enum { CLUSTER_DISTANCE = 1024 };

/* The last control section that has text, or NO_ITEM. */
static ItemIndex last_with_text(const ElfWriter *writer) {
    return writer->text.runs.count > 0 ? VECTOR_LAST(&writer->text.runs).section : NO_ITEM;
}

static uint32_t add_storage_section(ElfWriter *writer, const EsdItem *item, bool has_bytes) {
    Elf32_Shdr header = {.sh_type = has_bytes ? SHT_PROGBITS : SHT_NOBITS,
                         .sh_flags = SHF_ALLOC | (has_bytes ? SHF_EXECINSTR : 0),
                         .sh_addr = item->address,
                         .sh_addralign = MAX(item->alignment, SECTION_ALIGNMENT)};
    if (writer->image.executable)
        header.sh_flags |= SHF_WRITE;
    while (header.sh_addr % header.sh_addralign != 0)
        header.sh_addralign /= 2;
    Buffer name = {0};
    buffer_add_text(&name, has_bytes ? ".text" : ".bss");
    const Elf32_Shdr *before = &VECTOR_LAST(&writer->image.sections).header;
    if (before->sh_type == header.sh_type)
        buffer_printf(&name, "%s%s", item->name[0] == '.' ? "" : ".", esd_display_name(item));
    uint32_t number = elf_image_add_section(&writer->image, buffer_text(&name), header);
    buffer_free(&name);
    return number;
}

/* Gives each control section an ELF section: its own in an object, and in an executable one that
 * it shares with its neighbours. */
static bool add_storage_sections(ElfWriter *writer) {
    const Module *module = writer->module;
    bool executable = writer->image.executable;
    ItemIndex last = last_with_text(writer);
    for (ItemIndex i = 0; i < module->items.count; i++) {
        const EsdItem *item = &module->items.items[i];
        if (!esd_is_control_section(item->type))
            continue;
        bool has_bytes = !executable || (last != NO_ITEM && i <= last);
        Elf32_Shdr *open = &VECTOR_LAST(&writer->image.sections).header;
        bool joins = executable && open->sh_type == (has_bytes ? SHT_PROGBITS : SHT_NOBITS) &&
                     item->address >= open->sh_addr &&
                     item->address < open->sh_addr + open->sh_size + CLUSTER_DISTANCE;
        if (!joins)
            open =
                &elf_writer_section(writer, add_storage_section(writer, item, has_bytes))->header;
        open->sh_size = MAX(open->sh_size, item->address + item->length - open->sh_addr);
        writer->section_of[i] = (uint32_t)writer->image.sections.count - 1;
    }
    if (writer->image.sections.count <= ELF_SECTION_LIMIT + 1)
        return true;
    diag_error(writer->diag, IN_FILE(module->origin),
               "%zu control sections pass an ELF file's limit of %u",
               writer->image.sections.count - 1, ELF_SECTION_LIMIT);
    return false;
}

static SideSection add_side_section(ElfWriter *writer, const char *name) {
    SideSection side = {
        .number = elf_image_add_section(&writer->image, name,
                                        (Elf32_Shdr){.sh_type = SHT_PROGBITS, .sh_addralign = 1})};
    if (!writer->image.executable)
        side.symbol =
            elf_image_add_symbol(&writer->image, "",
                                 (Elf32_Sym){.st_info = ELF32_ST_INFO(STB_LOCAL, STT_SECTION),
                                             .st_shndx = (uint16_t)side.number});
    return side;
}

/* Lengthens a section with zeros up to an address, and records that they are not defined. */
static void add_gap(ElfWriter *writer, ItemIndex item, uint32_t end) {
    ElfSection *section = elf_writer_section(writer, writer->section_of[item]);
    uint32_t start = section->header.sh_addr + (uint32_t)section->bytes.size;
    if (section->header.sh_type == SHT_NOBITS || end <= start)
        return;
    uint32_t length = end - start;
    buffer_fill(&section->bytes, 0, length);
    elf_writer_add_record(writer, RECORD_GAP, item, start, &length, 1);
}

static void fill_sections(ElfWriter *writer) {
    size_t next = 0;
    for (ItemIndex i = 0; i < writer->module->items.count; i++) {
        const EsdItem *item = &writer->module->items.items[i];
        for (; next < writer->text.runs.count && writer->text.runs.items[next].section == i;
             next++) {
            const TextRun *run = &writer->text.runs.items[next];
            add_gap(writer, i, run->address);
            buffer_add(&elf_writer_section(writer, writer->section_of[i])->bytes,
                       writer->text.bytes + run->offset, run->length);
        }
        if (writer->section_of[i] != 0)
            add_gap(writer, i, item->address + item->length);
    }
}

static void add_entry(ElfWriter *writer) {
    const Module *module = writer->module;
    if (writer->image.executable && module->has_entry) {
        writer->image.entry = module->entry_address;
    } else if (writer->image.executable) {
        writer->image.entry = elf_writer_section(writer, 1)->header.sh_addr;
        elf_writer_add_record(writer, RECORD_NO_ENTRY, NO_ITEM, 0, NULL, 0);
    } else if (module->has_entry && module->entry_item == NO_ITEM) {
        elf_writer_add_record(writer, RECORD_ABSOLUTE_ENTRY, NO_ITEM, 0, &module->entry_address, 1);
    } else if (module->has_entry) {
        elf_writer_add_record(writer, RECORD_ENTRY, module->entry_item, module->entry_address, NULL,
                              0);
    }
}

static void add_cards(ElfWriter *writer) {
    VECTOR_EACH (card, &writer->module->cards) {
        ElfSection *records =
            elf_writer_begin_record(writer, RECORD_CARD, RECORD_WORD_SIZE + OBJECT_CARD_SIZE);
        elf_section_add_word(records, card->before_esd);
        buffer_add(&records->bytes, card->columns, OBJECT_CARD_SIZE);
    }
    const char *deck_id = writer->module->deck_id;
    if (deck_id) {
        size_t size = ROUND_UP(strlen(deck_id) + 1, RECORD_WORD_SIZE);
        ElfSection *records = elf_writer_begin_record(writer, RECORD_DECK_ID, size);
        buffer_add_text(&records->bytes, deck_id);
        buffer_fill(&records->bytes, 0, size - strlen(deck_id));
    }
}

static bool build_image(ElfWriter *writer) {
    const Module *module = writer->module;
    if (!add_storage_sections(writer))
        return false;
    bool has_dwarf =
        writer->image.sections.count > 1 && module->spans.count + module->symbols.count > 0;
    writer->records = add_side_section(writer, RECORDS_SECTION);
    if (has_dwarf) {
        writer->debug_abbrev = add_side_section(writer, ".debug_abbrev");
        writer->debug_info = add_side_section(writer, ".debug_info");
        writer->debug_line = add_side_section(writer, ".debug_line");
    }
    if (!writer->image.executable) {
        add_side_section(writer, ".note.GNU-stack");
    } else if (writer->image.machine == EM_S390) {
        elf_write_frames(
            &elf_writer_section(writer, add_side_section(writer, ".debug_frame").number)->bytes);
    }
    if (!elf_write_symbols(writer))
        return false;
    elf_writer_add_record(writer, RECORD_VERSION, NO_ITEM, 0, &(uint32_t){RECORDS_VERSION}, 1);
    fill_sections(writer);
    add_entry(writer);
    add_cards(writer);
    if (has_dwarf)
        elf_write_dwarf(writer);
    return writer->image.executable || elf_write_relocations(writer);
}

static bool write_image(const Module *module, ElfImage image, Buffer *out, Diag *diag) {
    ElfWriter writer = {module,
                        diag,
                        image,
                        flat_text_of(module),
                        flat_spans_of(module),
                        .section_of = memory_new(module->items.count + 1, sizeof(uint32_t)),
                        .symbol_of = memory_new(module->items.count + 1, sizeof(uint32_t))};
    bool good = build_image(&writer) && elf_image_write(&writer.image, out, diag);
    elf_image_free(&writer.image);
    flat_text_free(&writer.text);
    VECTOR_FREE(&writer.spans);
    free(writer.section_of);
    free(writer.symbol_of);
    return good;
}

bool module_write_elf(const Module *module, Buffer *out, Diag *diag) {
    return write_image(module, elf_image_new(false, EM_S390), out, diag);
}

bool module_write_executable(const Module *module, Buffer *out, Diag *diag) {
    return write_image(module, elf_image_new(true, EM_S390), out, diag);
}

bool module_write_foreign_executable(const Module *module, Buffer *out, Diag *diag) {
    return write_image(module, elf_image_new(true, EM_NONE), out, diag);
}
