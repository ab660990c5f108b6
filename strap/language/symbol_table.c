/* Enters symbols and their definitions. */
#include "strap/language/symbol_table.h"

Symbol *symbol_table_enter(Names *symbols, const char *text, size_t length) {
    Name *name = names_intern(symbols, text, length);
    if (!name->value) {
        Symbol *symbol = ARENA_NEW(&symbols->arena, Symbol);
        symbol->name = name->text;
        symbol->base = symbol;
        name->value = symbol;
    }
    return name->value;
}

void symbol_table_define(Statement *statement) {
    Symbol *symbol = statement->name;
    if (symbol->definition)
        return;
    symbol->definition = statement;
    symbol->meaning = &statement->meaning;
    symbol->base->namesake = symbol;
    symbol->base->namesake_count++;
}
