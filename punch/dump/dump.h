/* Explains cards or a module as text. What goes wrong is reported, and the text may then be short.
 */
#pragma once

#include "lib/media/deck.h"
#include "lib/object/module.h"
#include "punch/dump/format.h"

/* Appends the text for a deck of one card or more, for either machine. */
void dump_deck(Buffer *out, const char *name, const Deck *deck, PunchDumpFormat format, Diag *diag);

/* Appends the text for a module. One that needs a link has no source of the same bytes, so unless
 * source is asked for it is explained as cards. */
void dump_module(Buffer *out, const Module *module, PunchDumpFormat format, Diag *diag);
