/* The listing, in the layout of IBM's Assembler XF. It only reads what the passes have made. */
#pragma once

#include <time.h>

#include "asm360/assembly/encoded.h"
#include "asm360/assembly/literal.h"

typedef struct Listing Listing;

/* After the first pass: starts a listing in `out` with the module's external symbol dictionary. */
Listing *listing_begin(Buffer *out, const Module *module, const Messages *messages,
                       const struct tm *date);

/* Prints a statement with what the second pass has made of it, if PRINT or a message calls for it.
 */
void listing_add_statement(Listing *listing, const Statement *statement, const Encoded *encoded);

/* Prints the relocation dictionary, the cross-references and the messages, which must have been
 * sorted. Then releases the Listing. */
void listing_finish(Listing *listing, const Symbols *symbols, const Literals *literals,
                    const Dialect *dialect);
