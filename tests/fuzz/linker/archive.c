/* Fuzzes the archive reader and the library's index, which is searched for an entry point. */
#include "tests/fuzz/linker/link_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (archive_is_recognised(bytes, size))
        link_bytes(bytes, size, "SUB");
    return 0;
}
