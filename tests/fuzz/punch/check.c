/* Fuzzes `punch check` and `punch layout`, with any bytes as a deck. The last byte picks the card
 * to lay out. */
#include "punch/punch.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size == 0)
        return 0;
    Deck deck = {0};
    for (size_t at = 0; at < size; at += CARD_COLUMNS)
        deck_add_bytes(&deck, bytes + at, MIN(size - at, CARD_COLUMNS));
    Buffer out = {0};
    Diag diag = {.capture = &out};
    punch_check(&deck, "fuzz", &out, &diag);
    punch_layout(&deck, "fuzz", (PunchRange){.first = bytes[size - 1] % deck.count + 1},
                 (PunchView){.text = &out}, &diag);
    buffer_free(&out);
    deck_free(&deck);
    return 0;
}
