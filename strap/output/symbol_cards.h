/* The SYN cards that PUNSYM and PUNALL ask for, with which another assembly can use the symbols. */
#pragma once

#include "lib/media/deck.h"
#include "strap/language/program.h"

/* Adds a card, or a card block, for each symbol asked for, or stops just past the limit. */
void symbol_cards_punch(const SourceProgram *program, const char *identification, size_t card_limit,
                        Deck *deck);
