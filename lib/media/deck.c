/* A deck in memory, and the names of the formats that it may have come from. */
#include "lib/media/deck.h"

#include <string.h>

static const char *const FORMAT_NAMES[DECK_FORMAT_COUNT] = {
    [DECK_BY_CONTENT] = "auto",
    [DECK_EBCDIC] = "ebcdic",
    [DECK_TEXT] = "text",
    [DECK_TEXT_026] = "text-026",
    [DECK_TEXT_026_FORTRAN] = "text-026-fortran",
    [DECK_BIN] = "bin",
    [DECK_CBN] = "cbn",
    [DECK_H80] = "h80",
    [DECK_HEX] = "hex",
    [DECK_PUNCHES] = "punches",
};

Card *deck_add(Deck *deck) {
    if (deck->count == deck->capacity)
        deck->cards = vector_grow(deck->cards, &deck->capacity, deck->count + 1, sizeof(Card));
    Card *card = &deck->cards[deck->count++];
    *card = (Card){0};
    return card;
}

void deck_add_bytes(Deck *deck, const uint8_t *bytes, size_t count) {
    card_from_bytes(deck_add(deck), bytes, count);
}

void deck_append(Deck *deck, const Deck *more) {
    for (size_t i = 0; i < more->count; i++)
        *deck_add(deck) = more->cards[i];
}

void deck_free(Deck *deck) {
    free(deck->cards);
    *deck = (Deck){0};
}

const char *deck_format_name(DeckFormat format) {
    return FORMAT_NAMES[format];
}

bool deck_format_find(const char *name, DeckFormat *format) {
    for (DeckFormat each = DECK_EBCDIC; each < DECK_FORMAT_COUNT; each++) {
        if (strcmp(name, FORMAT_NAMES[each]) == 0) {
            *format = each;
            return true;
        }
    }
    return false;
}
