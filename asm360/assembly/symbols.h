/* The ordinary symbols, and their uses. */
#pragma once

#include "asm360/assembly/forecast.h"
#include "asm360/report/messages.h"

/* One use of a name, for the cross-reference. */
typedef struct {
    const Identifier *name;
    uint32_t statement;
} Reference;

/* A use, in the first pass, of a symbol that was not yet defined. */
typedef struct {
    const Identifier *name;
    const Statement *statement;
    uint32_t at;
} EarlyUse;

typedef struct {
    Messages *messages;
    Arena *arena;
    const Forecast *forecast;
    bool keeps_references; /* only a listing needs them */
    bool are_complete;     /* the second pass has begun */
    VECTOR(Symbol *) defined;
    VECTOR(Symbol *) duplicates;
    VECTOR(Reference) references;
    VECTOR(EarlyUse) early_uses;
} Symbols;

/* Defines a symbol at the current statement. NULL, after an error, if it already is defined. */
Symbol *symbol_define(Symbols *symbols, Identifier *name, Value value, char type);

/* Defines a statement's name as its place. NULL if it has none, or that is defined already. */
Symbol *symbol_define_label(Symbols *symbols, const Statement *statement, uint32_t length,
                            char type);

/* Looks a symbol up for a use at position `at`. NULL after an error. */
const Symbol *symbol_use(Symbols *symbols, const Identifier *name, uint32_t at);

/* After a first pass: whether another could do better. If so, fills the empty `next` for it. */
bool symbol_revise_forecast(const Symbols *symbols, Forecast *next);

/* After the first pass: reports each symbol that was needed before it was defined. */
void symbol_report_early_uses(Symbols *symbols);

/* Gives the module the symbols that a debugger can use. */
void symbol_export_all(const Symbols *symbols, Module *module);

/* Releases the lists. */
void asm360_symbols_free(Symbols *symbols);
