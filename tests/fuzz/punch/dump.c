/* Fuzzes `punch dump`, with any bytes as an object deck or an IPL deck; an odd size asks for the
 * card images. */
#include "lib/object/object_card.h"
#include "punch/punch.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Deck deck = {0};
    for (size_t at = 0; at < size; at += CARD_COLUMNS)
        deck_add_bytes(&deck, bytes + at, MIN(size - at, CARD_COLUMNS));
    Buffer out = {0};
    PunchDumpFormat format = size % 2 != 0 ? PUNCH_DUMP_IMAGES : PUNCH_DUMP_BY_CONTENT;
    if (size > 0 && bytes[0] == OBJECT_MARK)
        format = PUNCH_DUMP_CARDS;
    punch_dump(&deck, "fuzz", format, &out, &(Diag){0});
    buffer_free(&out);
    deck_free(&deck);
    return 0;
}
