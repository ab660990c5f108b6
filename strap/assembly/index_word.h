/* Index words, control words and their parts. */
#pragma once

#include "strap/assembly/expression.h"

/* Assembles the current statement: XW, VF, CF, RF, CW or INDMK. */
Item index_word_assemble(Evaluator *evaluator);
