/* Reads modules from a file that may be ELF. It stands apart because it needs libelf. */
#include "lib/object/elf_read.h"
#include "lib/object/object_file.h"

static bool read_elf(ObjectFile *file, const char *path, const uint8_t *bytes, size_t size,
                     Diag *diag) {
    VECTOR_PUSH(&file->modules, (Module){0});
    ElfKind kind = module_read_elf(&VECTOR_LAST(&file->modules), path, bytes, size, diag);
    file->is_executable = kind == ELF_EXECUTABLE;
    if (kind == ELF_FOREIGN_EXECUTABLE)
        diag_error(diag, IN_FILE(path),
                   "this ELF file has symbols for another machine, and no program");
    return kind == ELF_OBJECT || kind == ELF_EXECUTABLE;
}

bool object_file_read(ObjectFile *file, const char *path, const uint8_t *bytes, size_t size,
                      ObjectOptions options, Diag *diag) {
    return elf_is_recognised(bytes, size)
               ? read_elf(file, path, bytes, size, diag)
               : object_file_read_cards(file, path, bytes, size, options, diag);
}
