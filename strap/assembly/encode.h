/* The last pass over the statements. */
#pragma once

#include "strap/assembly/assembly.h"

/* Makes the items of every statement, and gives END, TLB and SKIP their operands. */
void encode_program(Assembly *assembly);
