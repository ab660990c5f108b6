/* Any bytes as a file whose kind is sought. A kind that is told at once must be the final one. */
#include "lib/media/recognise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ContentKind quick = recognise_binary(data, size);
    ContentKind kind = recognise(data, size);
    if (quick != HOLDS_ANYTHING && quick != kind)
        __builtin_trap();
    return 0;
}
