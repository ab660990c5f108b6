/* Fuzzes the reading of 7030 binary cards, with the low six bits of two bytes as each column,
 * as in a cbn file. */
#include "punch/trace/i7030.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Deck deck = {0};
    for (size_t column = 0; column < size / 2; column++) {
        Card *card = column % CARD_COLUMNS == 0 ? deck_add(&deck) : &deck.cards[deck.count - 1];
        card->columns[column % CARD_COLUMNS] =
            (bytes[2 * column] << 6 | (bytes[2 * column + 1] & 077)) & HOLES_ALL;
    }
    Buffer out = {0};
    if (i7030_deck_recognize(&deck)) {
        i7030_deck_check(&deck, "fuzz", &(Diag){.capture = &out});
        i7030_deck_dump(&deck, &out);
        BinaryDeck binary = i7030_deck_open(&deck);
        Arena words = {0};
        const char *meanings[CARD_COLUMNS];
        i7030_column_meanings(&binary, deck.count - 1, meanings, &words);
        arena_free(&words);
        i7030_deck_close(&binary);
    }
    buffer_free(&out);
    deck_free(&deck);
    return 0;
}
