/* The last pass over the statements. */
#pragma once

#include "strap/assembly/expression.h"

/* Appends the items of every statement, and gives END, TLB and SKIP their operands. */
void encode_program(Evaluator *evaluator, Statement *first, uint32_t first_origin, Items *items);
