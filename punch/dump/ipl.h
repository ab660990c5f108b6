/* A System/360 IPL deck as source. */
#pragma once

#include "punch/cards/records.h"

/* Writes what the IPL of a deck loads as source, or with `as_images` the cards themselves. False,
 * after reporting it, if the deck does not start with an IPL card. */
bool dump_ipl_deck(Buffer *out, const Records *records, const char *name, bool as_images,
                   Diag *diag);
