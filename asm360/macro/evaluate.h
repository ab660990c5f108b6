/* Works out the macro language's numbers and strings in the current frame. After an error they go
 * on with zero or a null string, as IBM's assemblers did. */
#pragma once

#include "asm360/macro/frame.h"

/* An operand that was left out. */
extern const Argument OMITTED_ARGUMENT;

/* The value of an arithmetic or logical expression. */
int32_t evaluate_number(Evaluator *evaluator, const Node *node);

/* A node's text. It may lie at the end of Evaluator.text, where the next text replaces it. */
Slice evaluate_text(Evaluator *evaluator, const Node *node);

/* The operand that a parameter or &SYSLIST stands for, with its subscripts. */
const Argument *evaluate_parameter(Evaluator *evaluator, const Node *reference);

/* Carries out SETA, SETB or SETC. */
void evaluate_set(Evaluator *evaluator, const Node *target, const Node *value);
