/* Fuzzes the object deck reader, and the linkage editor behind it. */
#include "lib/object/program.h"
#include "tests/fuzz/linker/link_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    size -= size % OBJECT_CARD_SIZE;
    if (!object_deck_is_recognised(bytes, size))
        return 0;
    link_bytes(bytes, size, NULL);
    Program program;
    program_read(&program, "fuzz", bytes, size, &(Diag){0});
    program_free(&program);
    return 0;
}
