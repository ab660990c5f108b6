/* Cards from one file format to another. The formats hold holes, so they serve both machines. */
#pragma once

#include "lib/media/deck.h"

/* Decodes the content of a file that must have cards. False after reporting why under `name`. */
bool convert_to_deck(Deck *deck, const char *name, const Buffer *content, const DeckOptions *from,
                     Diag *diag);

/* Appends such a file's cards in another format. A text format takes the code page of `from`. */
bool convert_file(const char *name, const Buffer *content, const DeckOptions *from, DeckFormat to,
                  Buffer *out, Diag *diag);
