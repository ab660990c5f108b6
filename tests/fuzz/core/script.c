/* Any bytes, as an operator script. */
#include "emu/core/script/script.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Buffer messages = {0};
    Diag diag = {.capture = &messages};
    Script script = {0};
    if (text_decode(&script.file, "script", bytes, size, (TextOptions){0}, &diag))
        script_parse(&script, &diag);
    script_free(&script);
    buffer_free(&messages);
    return 0;
}
