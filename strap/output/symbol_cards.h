/* The SYN cards that PUNSYM and PUNALL ask for, with which another assembly can use the symbols. */
#pragma once

#include "lib/media/deck.h"
#include "strap/assembly/assembly.h"

/* Adds a card, or a card block, for each symbol asked for, or stops just past the limit of a deck.
 */
void symbol_cards_punch(const Assembly *assembly, const char *identification, Deck *deck);
