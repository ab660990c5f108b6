/* The symbol table, which is a Names of Symbol. A tailed symbol is spelled with its tails, as
 * JOE$X, and a system symbol with its dollar sign. */
#pragma once

#include "lib/base/names.h"
#include "strap/language/statement.h"

enum { SYMBOL_LENGTH_LIMIT = 128, TAIL_LEVELS = 10 };

/* The symbol with that full spelling, which is entered if it is new. */
Symbol *symbol_table_enter(Names *symbols, const char *text, size_t length);

/* Makes a statement the definition of its name, unless an earlier one is. */
void symbol_table_define(Statement *statement);
