/* Tells which machine some cards are for. What is not for the 7030 is for the System/360. */
#pragma once

#include "lib/media/deck.h"

/* How many columns of a card hold no EBCDIC code. */
uint32_t card_count_non_characters(const Card *card);

/* Whether a card is an origin, flow, branch or full binary card of the 7030. */
bool card_is_for_7030(const Card *card);

/* Whether a deck begins with such a card. */
bool deck_is_for_7030(const Deck *deck);
