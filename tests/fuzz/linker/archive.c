/* Fuzzes the archive reader and the library's index. */
#include "lib/object/archive.h"

#include "linker/input/library.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!archive_is_recognised(bytes, size))
        return 0;
    Diag diag = {0};
    Library library = {0};
    library_add_archive(&library, "fuzz", bytes, size, &diag);
    library_find_symbol(&library, "SUB", &diag);
    library_free(&library);
    return 0;
}
