/* Operation codes that mean nothing. */
#pragma once

#include "asm360/source/input.h"

/* Reports one in the current statement, with the likely cause. */
void unknown_operation_report(Input *input, const Identifier *name);
