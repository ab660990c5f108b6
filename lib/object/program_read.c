/* Loads a program from a file that may be ELF. It stands apart because it needs libelf. */
#include "lib/object/object_file.h"
#include "lib/object/program.h"

bool program_read(Program *program, const char *path, const uint8_t *bytes, size_t size,
                  Diag *diag) {
    *program = (Program){0};
    ObjectFile file = {0};
    bool good = object_file_read(&file, path, bytes, size, (ObjectOptions){0}, diag) &&
                program_from_file(program, path, &file, diag);
    object_file_free(&file);
    return good;
}
