/* The size, location and meaning of one statement. resolve.c decides when each can be known. */
#pragma once

#include "strap/assembly/assembly.h"

/* Where a program starts that has no SLC: octal 41.0, as in STRAP-II. */
enum { DEFAULT_ORIGIN = 33 * I7030_WORD_BITS };

/* Works out an aspect of the current statement, all of whose needs are met. */
void layout_settle(Assembly *assembly, Aspect aspect);

/* The location counter on reaching a statement, before any rounding. */
uint32_t layout_counter(const Statement *statement);

/* Whether a statement is SLC or SLCR. */
bool layout_sets_location(const Statement *statement);

/* The mode that a statement's name has whatever its operands, or MODE_NONE. */
Mode layout_fixed_mode(const Statement *statement);
