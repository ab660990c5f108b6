/* Lists an archive's members through libelf. Its index of symbols is not used, since `ar` cannot
 * make one for object decks. */
#include <ar.h>
#include <libelf.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/number.h"
#include "lib/object/archive.h"

/* libelf shortens a member to what the file has left, so the header is asked for the true size. */
static bool is_whole(const uint8_t *member, size_t size) {
    const struct ar_hdr *header = (const void *)(member - sizeof *header);
    const char *blank = memchr(header->ar_size, ' ', sizeof header->ar_size);
    size_t digits = blank ? (size_t)(blank - header->ar_size) : sizeof header->ar_size;
    uint64_t stated = 0;
    return number_parse(header->ar_size, digits, 10, &stated) && stated == size;
}

/* BSD's ar puts a long name ahead of the member, and its length after #1/ in the header. */
static ArchiveMember member_of(Archive *archive, const char *name, const uint8_t *bytes,
                               size_t length) {
    static const char BSD_MARK[] = "#1/";
    const struct ar_hdr *header = (const void *)(bytes - sizeof *header);
    const char *field = arena_copy(&archive->names, header->ar_name, sizeof header->ar_name);
    size_t ahead = strncmp(field, BSD_MARK, strlen(BSD_MARK)) == 0
                       ? strtoul(field + strlen(BSD_MARK), NULL, 10)
                       : 0;
    if (ahead == 0 || ahead > length)
        return (ArchiveMember){arena_copy(&archive->names, name, strlen(name)), bytes, length};
    return (ArchiveMember){arena_copy(&archive->names, bytes, ahead), bytes + ahead,
                           length - ahead};
}

/* Returns the offset at which the last whole member ends. */
static size_t list_members(Archive *archive, Elf *file, const uint8_t *bytes, size_t size) {
    size_t end = SARMAG;
    for (Elf_Cmd command = ELF_C_READ_MMAP; file && command != ELF_C_NULL;) {
        Elf *member = elf_begin(-1, command, file);
        const Elf_Arhdr *header = member ? elf_getarhdr(member) : NULL;
        size_t start = end + sizeof(struct ar_hdr);
        size_t length = header ? (size_t)header->ar_size : 0;
        command = ELF_C_NULL;
        if (header && start <= size && length <= size - start && is_whole(bytes + start, length)) {
            ArchiveMember found = member_of(archive, header->ar_name, bytes + start, length);
            if (found.name[0] != '/' && strncmp(found.name, "__.SYMDEF", strlen("__.SYMDEF")) != 0)
                VECTOR_PUSH(&archive->members, found);
            end = ROUND_UP(start + length, 2);
            command = elf_next(member);
        }
        elf_end(member);
    }
    return end;
}

bool archive_read(Archive *archive, const char *path, const uint8_t *bytes, size_t size,
                  Diag *diag) {
    if (memcmp(bytes, THIN_ARCHIVE_MAGIC, SARMAG) == 0) {
        diag_error(diag, IN_FILE(path),
                   "this is a thin archive, which holds only the names of files");
        diag_remedy(diag, "make it again without ar's T, or name its folder with -L");
        return false;
    }
    char *copy = memory_copy(bytes, size);
    elf_version(EV_CURRENT);
    Elf *file = elf_memory(copy, size);
    size_t end = list_members(archive, file, bytes, size);
    elf_end(file);
    free(copy);
    if (end < size)
        diag_error(diag, IN_FILE(path),
                   "the archive is damaged or cut short in the member at byte %zu", end);
    return end >= size;
}
