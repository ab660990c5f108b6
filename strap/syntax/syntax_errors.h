/* The messages for statements that cannot be parsed. */
#pragma once

#include "strap/syntax/state.h"

/* Reports that the latest token does not fit. `message` is Bison's. */
void syntax_error_unexpected(Parser *parser, const char *message);

/* Reports that the latest token is no operation. */
void syntax_error_unknown_operation(Parser *parser, Term word);
