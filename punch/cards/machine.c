/* Knows a card of the 7030 by its first column, or by its many holes. */
#include "punch/cards/machine.h"

#include "lib/media/strap_card.h"

uint32_t card_count_non_characters(const Card *card) {
    uint32_t count = 0;
    uint8_t byte = 0;
    for (size_t column = 0; column < CARD_COLUMNS; column++)
        count += !holes_to_byte(card->columns[column], &byte);
    return count;
}

/* A System/360 card may have a slip of the keypunch in it, but not this many. */
static bool looks_binary(const Card *card) {
    enum { FEWEST = 3, ONE_IN = 5 };
    uint32_t punched = 0;
    for (size_t column = 0; column < CARD_COLUMNS; column++)
        punched += card->columns[column] != 0;
    return card_count_non_characters(card) >= MAX(FEWEST, punched / ONE_IN);
}

bool card_is_for_7030(const Card *card) {
    return strap_card_read(card).kind != STRAP_CARD_OTHER || looks_binary(card);
}

bool deck_is_for_7030(const Deck *deck) {
    return deck->count > 0 && card_is_for_7030(&deck->cards[0]);
}
