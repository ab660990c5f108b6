/* Variable-field-length and connective instructions. */
#pragma once

#include "strap/assembly/expression.h"

/* Fills in an instruction from the current statement. */
void variable_field_fill(Evaluator *evaluator, I7030Instruction *instruction);
