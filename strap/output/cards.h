/* The binary deck of an assembly. */
#pragma once

#include "lib/media/deck.h"
#include "strap/assembly/assembly.h"

/* The most cards in a deck. A full storage needs about 21,000. */
enum { CARD_LIMIT = 250000 };

/* Punches the program. Returns false, after reporting it, if the deck passes the limit. */
bool cards_punch(const Assembly *assembly, Deck *deck, Diag *diag);
