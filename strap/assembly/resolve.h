/* Gives every statement its size and location, and every symbol its meaning. */
#pragma once

#include "strap/assembly/expression.h"

/* Works these out in whatever order their references to each other demand. The dimensions of arrays
 * go in `arena`. */
void resolve_program(Evaluator *evaluator, Statement *first, Arena *arena);
