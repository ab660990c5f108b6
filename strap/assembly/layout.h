/* The size, location and meaning of one statement. resolve.c decides when each can be known. */
#pragma once

#include "strap/assembly/expression.h"

/* Where a program starts that has no SLC: octal 41.0, as in STRAP-II. */
enum { DEFAULT_ORIGIN = 33 * I7030_WORD_BITS };

/* Works out an aspect of the current statement, all of whose needs are met. The dimensions of an
 * array go in `arena`. */
void layout_settle(Evaluator *evaluator, Aspect aspect, Arena *arena);

/* The location counter on reaching a statement, before any rounding. */
uint32_t layout_counter(const Statement *statement);

/* The location of the first statement that is punched. */
uint32_t layout_first_origin(const Statement *first);

/* Whether a statement is SLC or SLCR. */
bool layout_sets_location(const Statement *statement);

/* The mode that a statement's name has whatever its operands, or MODE_NONE. */
Mode layout_fixed_mode(const Statement *statement);
