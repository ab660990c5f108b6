/* Fuzzes the STRAP assembler and all its outputs, with any bytes as source. */
#include "strap/strap.h"

static bool assemble(const uint8_t *bytes, size_t size, StrapOptions options) {
    Buffer messages = {0};
    StrapResult result;
    bool good =
        strap_assemble(&result, "fuzz", bytes, size, &options, &(Diag){.capture = &messages});
    strap_result_free(&result);
    buffer_free(&messages);
    return good;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (assemble(bytes, size, (StrapOptions){.wants_listing = true, .wants_map = true}))
        assemble(bytes, size, (StrapOptions){.format = STRAP_TO_IMAGE});
    return 0;
}
