/* The two passes. The first gives each statement and symbol its place, and the second makes the
 * bytes. Each takes the statements one at a time, in order. */
#pragma once

#include "asm360/assembly/assembly.h"

/* The first pass over the statement that has just been generated. */
void first_pass_take(Assembly *as, Statement *statement);

/* Gives each section its address and the module its dictionary, and reports the symbols that were
 * needed too early. */
void second_pass_begin(Assembly *as);

/* The second pass over a statement. The record lasts until the next call, and is whole only if the
 * statements are listed. */
const Encoded *second_pass_take(Assembly *as, Statement *statement);
