/* Fuzzes `punch ipl` with any bytes as a program in low storage, where they may pass for its own
 * PSW and CCWs. The first two bytes give its address and the place of a gap. */
#include "punch/ipl/s360.h"

enum { HEADER = 2, GAP = 16 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size <= HEADER + UINT8_MAX / 2)
        return 0;
    uint32_t start = bytes[0] % 32, before = bytes[1] / 2 + 1U;
    uint32_t after = (uint32_t)size - HEADER - before;
    Program program = {.low = start, .high = start + before + GAP + after, .entry = bytes[0] / 8};
    VECTOR_PUSH(&program.ranges, (ProgramRange){start, before, bytes + HEADER});
    if (after > 0)
        VECTOR_PUSH(&program.ranges,
                    (ProgramRange){program.high - after, after, bytes + HEADER + before});
    for (Medium medium = MEDIUM_CARDS; medium <= MEDIUM_TAPE; medium++) {
        Records records = {.medium = medium};
        IplRequest request = {.name = "fuzz", .most_cards = medium == MEDIUM_CARDS ? size % 5 : 0};
        ipl_build(&program, &request, &records, &(Diag){0});
        records_free(&records);
    }
    VECTOR_FREE(&program.ranges);
    return 0;
}
