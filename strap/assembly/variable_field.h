/* Variable-field-length and connective instructions. */
#pragma once

#include "strap/assembly/assembly.h"

/* Fills in an instruction from the current statement. */
void variable_field_fill(Assembly *assembly, I7030Instruction *instruction);
