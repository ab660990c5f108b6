/* Reads an ELF file's header and sections through libelf. */
#include "lib/object/elf_read.h"

#include <string.h>

#include "lib/base/file.h"
#include "lib/base/memory.h"
#include "lib/object/elf_reader.h"

enum { FIRST_WINDOW = 4096, LARGEST_ALIGNMENT = 1 << 16 };

bool elf_is_recognised(const uint8_t *bytes, size_t size) {
    return size >= SELFMAG && memcmp(bytes, ELFMAG, SELFMAG) == 0;
}

static bool reject_damaged(const ElfReader *reader, const char *part) {
    return elf_reject(reader, "the ELF file is damaged or cut short: %s cannot be read", part);
}

static ElfKind read_header(ElfReader *reader, size_t size) {
    const char *identity = reader->elf ? elf_getident(reader->elf, NULL) : NULL;
    if (identity && (identity[EI_CLASS] != ELFCLASS32 || identity[EI_DATA] != ELFDATA2MSB)) {
        elf_reject(reader, "this is %s ELF, not 32-bit big-endian S/390",
                   identity[EI_CLASS] == ELFCLASS32 ? "little-endian" : "64-bit");
        diag_remedy(reader->diag, "with GNU as, use s390x-linux-gnu-as -m31");
        return ELF_UNREADABLE;
    }
    const Elf32_Ehdr *header = identity ? elf32_getehdr(reader->elf) : NULL;
    if (!header || header->e_shoff == 0 ||
        (uint64_t)header->e_shoff + header->e_shnum * sizeof(Elf32_Shdr) > size) {
        reject_damaged(reader, header ? "its table of sections" : "its header");
        return ELF_UNREADABLE;
    }
    reader->executable = header->e_type == ET_EXEC;
    if (reader->executable)
        module_set_entry(reader->module, NO_ITEM, header->e_entry);
    if (reader->executable && header->e_machine == EM_NONE)
        return ELF_FOREIGN_EXECUTABLE;
    if (header->e_machine != EM_S390)
        elf_reject(reader, "this ELF file is for machine %u, not for S/390", header->e_machine);
    else if (header->e_type != ET_REL && !reader->executable)
        elf_reject(reader, "this ELF file is neither an object nor a static executable");
    else
        return reader->executable ? ELF_EXECUTABLE : ELF_OBJECT;
    return ELF_UNREADABLE;
}

static bool read_section(ElfReader *reader, size_t number, size_t names) {
    Elf_Scn *scn = elf_getscn(reader->elf, number);
    const Elf32_Shdr *header = scn ? elf32_getshdr(scn) : NULL;
    if (!header || ((header->sh_flags & SHF_COMPRESSED) && elf_compress(scn, 0, 0) < 0))
        return false;
    InputSection section = {*elf32_getshdr(scn), elf_strptr(reader->elf, names, header->sh_name),
                            .item = NO_ITEM};
    if (number > 0 && section.header.sh_type != SHT_NOBITS && section.header.sh_size > 0) {
        const Elf_Data *data = elf_getdata(scn, NULL);
        if (!data || !data->d_buf || data->d_size != section.header.sh_size)
            return false;
        section.bytes = data->d_buf;
    }
    VECTOR_PUSH(&reader->sections, section);
    return elf_name_fits(section.name);
}

/* Sections that share bytes, or unpack to a great size, would cost far more than the file's. */
static bool check_sizes(ElfReader *reader, size_t file_size) {
    uint64_t stored = 0;
    uint64_t unpacked = 0;
    for (Elf_Scn *scn = elf_nextscn(reader->elf, NULL); scn; scn = elf_nextscn(reader->elf, scn)) {
        const Elf32_Shdr *header = elf32_getshdr(scn);
        if (!header || header->sh_type == SHT_NOBITS)
            continue;
        const Elf32_Chdr *packing = header->sh_flags & SHF_COMPRESSED ? elf32_getchdr(scn) : NULL;
        stored += header->sh_size;
        unpacked += packing ? packing->ch_size : 0;
    }
    if (stored > file_size)
        return reject_damaged(reader, "its sections");
    return unpacked <= FILE_SIZE_LIMIT ||
           elf_reject(reader, "its compressed sections pass the limit of %d MB",
                      FILE_SIZE_LIMIT >> 20);
}

static bool read_sections(ElfReader *reader) {
    size_t count = 0;
    size_t names = 0;
    if (elf_getshdrnum(reader->elf, &count) != 0 || elf_getshdrstrndx(reader->elf, &names) != 0)
        return reject_damaged(reader, "its table of sections");
    for (size_t i = 0; i < count; i++) {
        if (!read_section(reader, i, names))
            return elf_reject(
                reader, "the ELF file is damaged or cut short: section %zu cannot be read", i);
    }
    return true;
}

/* Adds a private control section for each ELF section that takes storage. Those of other
 * assemblers keep their names, for maps and messages. */
static bool add_control_sections(ElfReader *reader) {
    bool is_ours = false;
    VECTOR_EACH (section, &reader->sections)
        is_ours = is_ours || strcmp(section->name, RECORDS_SECTION) == 0;
    uint64_t total = 0;
    VECTOR_EACH (section, &reader->sections) {
        const Elf32_Shdr *header = &section->header;
        if (!(header->sh_flags & SHF_ALLOC) || header->sh_type == SHT_NOTE)
            continue;
        total += header->sh_size;
        if ((uint64_t)header->sh_addr + header->sh_size > ADDRESS_SPACE_SIZE ||
            total > ADDRESS_SPACE_SIZE)
            return elf_reject(reader, "section %s runs past the 16 MB limit of storage",
                              section->name);
        uint32_t alignment = header->sh_addralign > SECTION_ALIGNMENT ? header->sh_addralign : 0;
        if (alignment > LARGEST_ALIGNMENT || (alignment & (alignment - 1)) != 0)
            return elf_reject(
                reader,
                "section %s asks for a boundary of %u, which is not a power of two up to the limit of %u",
                section->name, alignment, LARGEST_ALIGNMENT);
        EsdItem item = {
            is_ours ? "" : section->name, ESD_PC, header->sh_addr, header->sh_size, NO_ITEM,
            .alignment = alignment};
        section->item = module_add_item(reader->module, item);
    }
    return true;
}

static int compare_windows(const void *left, const void *right) {
    const Window *a = left;
    const Window *b = right;
    return compare_keys(place_key(a->start, a->length), place_key(b->start, b->length));
}

static void open_windows(ElfReader *reader) {
    uint32_t next = FIRST_WINDOW;
    for (ItemIndex i = 0; i < reader->module->items.count; i++) {
        const EsdItem *item = &reader->module->items.items[i];
        bool is_section = esd_is_control_section(item->type);
        Window window = {reader->executable ? item->address : next, is_section ? item->length : 0,
                         i};
        next += window.length + 1;
        VECTOR_PUSH(&reader->window_starts, window.start);
        if (is_section || !reader->executable)
            VECTOR_PUSH(&reader->windows, window);
    }
    VECTOR_SORT(&reader->windows, compare_windows);
}

static int compare_gaps(const void *left, const void *right) {
    const Location *a = &((const Gap *)left)->start;
    const Location *b = &((const Gap *)right)->start;
    return compare_keys(place_key(a->item, a->address), place_key(b->item, b->address));
}

/* Adds a section's bytes from one address up to another. */
static void add_bytes(ElfReader *reader, const InputSection *section, uint64_t next, uint64_t end) {
    end = MIN(end, section->header.sh_addr + section->header.sh_size);
    if (section->bytes && next < end)
        module_add_text(reader->module, section->item, (uint32_t)next,
                        section->bytes + (next - section->header.sh_addr), end - next);
}

static void add_text(ElfReader *reader) {
    VECTOR_SORT(&reader->gaps, compare_gaps);
    size_t index = 0;
    VECTOR_EACH (section, &reader->sections) {
        if (section->item == NO_ITEM)
            continue;
        uint64_t next = section->header.sh_addr;
        for (; index < reader->gaps.count && reader->gaps.items[index].start.item <= section->item;
             index++) {
            const Gap *gap = &reader->gaps.items[index];
            add_bytes(reader, section, next, gap->start.address);
            next = MAX(next, (uint64_t)gap->start.address + gap->length);
        }
        add_bytes(reader, section, next, ADDRESS_SPACE_SIZE);
    }
}

static bool read_contents(ElfReader *reader) {
    if (!read_sections(reader) || !add_control_sections(reader) || !elf_read_symbols(reader))
        return false;
    open_windows(reader);
    if (!reader->executable && !elf_relocate_side_sections(reader))
        return false;
    if (!elf_read_records(reader) || (!reader->executable && !elf_read_relocations(reader)))
        return false;
    add_text(reader);
    elf_read_dwarf(reader);
    elf_read_local_symbols(reader);
    return true;
}

ElfKind module_read_elf(Module *module, const char *path, const uint8_t *bytes, size_t size,
                        Diag *diag) {
    module->origin = module_string(module, path);
    char *copy = memory_copy(bytes, size);
    elf_version(EV_CURRENT);
    ElfReader reader = {module, diag, .elf = elf_memory(copy, size)};
    ElfKind kind = read_header(&reader, size);
    if (kind != ELF_UNREADABLE && !(check_sizes(&reader, size) && read_contents(&reader)))
        kind = ELF_UNREADABLE;
    VECTOR_FREE(&reader.sections);
    VECTOR_FREE(&reader.targets);
    VECTOR_FREE(&reader.windows);
    VECTOR_FREE(&reader.window_starts);
    VECTOR_FREE(&reader.gaps);
    VECTOR_FREE(&reader.constants);
    elf_end(reader.elf);
    free(copy);
    return kind;
}
