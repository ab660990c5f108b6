/* How STRAP's listings print what was assembled. */
#pragma once

#include "lib/base/buffer.h"
#include "strap/language/statement.h"

/* Appends a bit address in octal. */
void notation_add_address(Buffer *out, uint32_t address);

/* Appends the value of a symbol: its bit address, its integer and its index, where it has them.
 * In full, the integer is there even if it is zero. */
void notation_add_value(Buffer *out, Value value, bool in_full);

/* Appends an item in its style. The description is that of its statement. */
void notation_add_item(Buffer *out, const Item *item, Description description);

/* The description of a SYN or DDI, with its length and byte size in octal. */
void notation_add_description(Buffer *out, Description description);
