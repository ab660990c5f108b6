/* A deck of 7030 binary cards in words. */
#pragma once

#include "lib/media/deck.h"

/* Appends every card's control fields, and its data disassembled. */
void dump_7030_cards(Buffer *out, const Deck *deck);
