/* The data description that a statement has written, or inherits from a symbol. */
#pragma once

#include "strap/assembly/expression.h"
#include "strap/language/description.h"

/* The symbol, or the $, from which a statement takes its description; NULL if there is none. */
const Term *description_source(const Statement *statement);

/* The mode that a statement has written or inherits, which may be none. */
Mode description_mode(const Statement *statement);

/* The same for the whole description, for the current statement. */
Description description_evaluate(Evaluator *evaluator);
