/* Begins and ends the runs of macros and of open code. */
#pragma once

#include "asm360/macro/frame.h"

/* How many branches a run may take, unless it asks for more with ACTR. */
enum { STANDARD_ACTR = 4096 };

/* Makes a frame the innermost, ready to run its macro's first statement. */
void call_enter(Evaluator *evaluator, Frame *frame);

/* Enters a new frame for the call of a macro that the current statement makes. */
void call_begin(Evaluator *evaluator, const Macro *macro, const Model *model);

/* Leaves a macro's frame, and makes its call the current statement again. */
void call_end(Evaluator *evaluator);

/* Evaluates an operand as it is written in a call or prototype. */
const Argument *call_argument(Evaluator *evaluator, Arena *arena, const Node *written);
