/* Makes a self-loading deck for a 7030 program. */
#pragma once

#include "lib/media/deck.h"
#include "punch/ipl/options.h"

/* Fills an empty deck with a loader and then the program, which has one card or more. False after
 * reporting why that would not load. */
bool ipl_7030(const Deck *program, const PunchIplOptions *options, Deck *deck, Diag *diag);
