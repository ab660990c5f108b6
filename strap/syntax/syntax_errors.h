/* The messages for statements that cannot be parsed. */
#pragma once

#include "strap/syntax/actions.h"

/* Reports that the latest token does not fit. `message` is Bison's. */
void explain_syntax_error(Parser *parser, const char *message);

/* Reports that the latest token is no operation. */
void explain_unknown_operation(Parser *parser, Term word);
