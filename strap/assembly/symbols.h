/* The symbol table: names, their definitions and their tails. */
#pragma once

#include "strap/assembly/assembly.h"

enum { SYMBOL_LENGTH_LIMIT = 128, TAIL_LEVELS = 10 };

typedef VECTOR(const Symbol *) SymbolList;

/* The symbol with that full spelling, which is entered if it is new. */
Symbol *symbol_enter(Assembly *assembly, const char *text, size_t length);

/* Makes a statement the definition of its name, unless an earlier one is. */
void symbol_define(Statement *statement);

/* Lets a name that only one block defines be used from the others without its tail. */
void symbols_match_tails(Assembly *assembly);

/* Makes numbers of the names that could be numbers and have no definition. */
void symbols_settle_numerals(Assembly *assembly);

/* Reports a reference to an undefined symbol. */
void symbol_report_undefined(Assembly *assembly, const Term *reference);

/* The programmer's symbols that have a definition, by name. Release with VECTOR_FREE. */
SymbolList symbols_sorted(const Assembly *assembly);
