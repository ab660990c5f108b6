/* DD and DDI, and the description that they share with DR. */
#pragma once

#include "strap/assembly/expression.h"

/* The mode of a DD, DDI or DR: as written, or else as assumed. */
Mode data_mode(const Statement *statement);

/* The description of the current statement, with no null parts. */
Description data_describe(Evaluator *evaluator);

/* How many bits a DD fills. */
uint64_t data_size(const Statement *statement, Description description);

/* Appends the items of the current statement, a DD, without their addresses. */
void data_assemble(Evaluator *evaluator, Description description, Items *items);

/* The value of the current statement, a DDI. */
Value data_immediate(Evaluator *evaluator);
