/* Index words, control words and their parts. */
#pragma once

#include "strap/assembly/assembly.h"

/* Assembles the current statement: XW, VF, CF, RF, CW or INDMK. */
Item word_assemble(Assembly *assembly);
