/* The deck that a run is loaded from, and the usual ways for it to be the wrong file. */
#pragma once

#include "emu/core/run/verdict.h"

/* Judges a deck that has just been read, and is not empty. */
LoadDeck load_deck_judge(const char *path, const Deck *deck, bool for_7030);
