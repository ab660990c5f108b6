/* The deck that a run is loaded from, and the usual ways for it to be the wrong file. */
#pragma once

#include "lib/media/deck.h"

/* All zero when the run is not loaded from a deck. */
typedef struct {
    const char *path;
    const char *mistake; /* what it is instead of a self-loading deck, or null */
    const char *remedy;
} LoadDeck;

/* Judges a deck that has just been read, and is not empty. */
LoadDeck load_deck_judge(const char *path, const Deck *deck, bool for_7030);
