/* The three things that can be laid out. Each returns false if a canvas has reported a failure. */
#pragma once

#include "punch/canvas/view.h"
#include "punch/cards/range.h"

/* The sheet for a range of cards that has been fitted to the deck. */
bool layout_deck(const Deck *deck, const char *name, PunchRange range, PunchView view, Diag *diag);

/* An empty sheet for two cards. */
bool layout_blank(PunchView view, Diag *diag);

/* The table of all 256 codes. */
bool layout_codes(PunchView view, Diag *diag);
