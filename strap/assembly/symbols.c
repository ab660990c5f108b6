/* The symbol table. A tailed symbol is spelled with its tails, as JOE$X, and a system symbol with
 * its dollar sign. */
#include "strap/assembly/symbols.h"

#include <string.h>

#include "lib/base/number.h"
#include "lib/base/suggest.h"
#include "strap/assembly/rational.h"
#include "strap/language/system_symbols.h"
#include "strap/report/messages.h"

Symbol *symbol_enter(Assembly *assembly, const char *text, size_t length) {
    Name *name = names_intern(&assembly->symbols, text, length);
    if (!name->value) {
        Symbol *symbol = ARENA_NEW(&assembly->arena, Symbol);
        symbol->name = name->text;
        symbol->base = symbol;
        name->value = symbol;
    }
    return name->value;
}

void symbol_define(Statement *statement) {
    Symbol *symbol = statement->name;
    if (symbol->definition)
        return;
    symbol->definition = statement;
    symbol->meaning = &statement->meaning;
    symbol->base->namesake = symbol;
    symbol->base->namesake_count++;
}

void symbols_match_tails(Assembly *assembly) {
    VECTOR_EACH (name, &assembly->symbols.all) {
        Symbol *symbol = (*name)->value;
        if (symbol->meaning || symbol->tail_written || symbol->base->namesake_count != 1)
            continue;
        Symbol *only = symbol->base->namesake;
        symbol->definition = only->definition;
        symbol->meaning = only->meaning;
        only->used |= symbol->used;
    }
}

void symbols_settle_numerals(Assembly *assembly) {
    VECTOR_EACH (numeral, &assembly->numerals) {
        Term *term = *numeral;
        const char *digits = term->symbol->base->name;
        uint64_t number = 0;
        if (term->symbol->meaning || !number_parse(digits, strlen(digits), term->radix, &number) ||
            number > INT64_MAX)
            continue;
        term->symbol->used = false;
        term->kind = TERM_INTEGER;
        term->number = (int64_t)number;
    }
}

static void suggest_symbol(Assembly *assembly, const char *wanted) {
    Suggestion nearest = {.wanted = wanted};
    VECTOR_EACH (name, &assembly->symbols.all) {
        const Symbol *symbol = (*name)->value;
        if (symbol->meaning)
            suggest_consider(&nearest, symbol->name);
    }
    if (suggest_likely(&nearest))
        mark_remedy(assembly, "did you mean %s?", nearest.best);
}

void symbol_report_undefined(Assembly *assembly, const Term *reference) {
    const Symbol *symbol = reference->symbol;
    Channel channel;
    if (rational_is_constant(symbol->name)) {
        mark_error(assembly, reference->at, MARK_UNDEFINED, "%s is a number, not an address",
                   symbol->name);
        mark_remedy(assembly, "name a statement DD(N),%s and refer to that", symbol->name);
        return;
    }
    mark_error(assembly, reference->at, MARK_UNDEFINED, "undefined symbol %s", symbol->name);
    if (assembly->error_count > SUGGESTION_LIMIT)
        return;
    if (symbol->name[0] == '$' &&
        channel_parse(arena_printf(&assembly->arena, "%s=0", symbol->name), &channel))
        mark_remedy(assembly, "give its channel with --channel %s=NUMBER", channel.name);
    else if (symbol->base->namesake)
        mark_remedy(assembly, "name its block, as in %s%s", symbol->base->namesake->name,
                    symbol->base->namesake == symbol->base ? "$" : "");
    else
        suggest_symbol(assembly, symbol->name);
}

static int compare_names(const void *left, const void *right) {
    return strcmp((*(const Symbol *const *)left)->name, (*(const Symbol *const *)right)->name);
}

SymbolList symbols_sorted(const Assembly *assembly) {
    SymbolList list = {0};
    for (const Statement *statement = assembly->first; statement; statement = statement->next)
        if (statement->name && statement->name->definition == statement)
            VECTOR_PUSH(&list, statement->name);
    VECTOR_SORT(&list, compare_names);
    return list;
}
