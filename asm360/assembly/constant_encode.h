/* The bytes of constants. */
#pragma once

#include "asm360/assembly/assembly.h"

/* Puts out the constants of a statement at the location counter. */
void constant_encode(Assembly *as, const Statement *statement);
