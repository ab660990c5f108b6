/* The file forms of a linked module. */
#pragma once

#include "lib/object/module.h"

typedef enum { LINK_ELF, LINK_DECK, LINK_BIN } LinkFormat;

/* Appends the module to `out`. False after reporting why the format cannot hold it. For a deck,
 * the module loses the entry names that a deck cannot spell and that nothing needs any more. */
bool link_output_write(Module *linked, LinkFormat format, bool partial, Buffer *out, Diag *diag);

/* What follows the first input's name in the name of the output, unless -o gives one. */
const char *link_output_suffix(LinkFormat format, bool partial);
