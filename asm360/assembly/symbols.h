/* Values and the ordinary symbols that name them. */
#pragma once

#include "asm360/language/limits.h"
#include "lib/base/vector.h"

/* How many times a section's address is added to a value; a list ends with a count of 0. */
typedef struct {
    Section *section;
    int32_t count;
} Term;

/* An absolute value has no section and no terms, and a simply relocatable one only a section. */
typedef struct {
    int32_t number;  /* as if every section began at 0 */
    uint32_t length; /* the length attribute */
    Section *section;
    const Term *terms;
} Value;

struct Symbol {
    const Identifier *name;
    Value value;
    const Statement *statement; /* that defines it */
    uint32_t count;             /* its duplication factor */
    char type;
    bool is_entry;
    bool is_unknown; /* its EQU needs a symbol that has no value yet */
};

/* One use of a name, for the cross-reference. */
typedef struct {
    const Identifier *name;
    uint32_t statement;
} Reference;

/* A use, in the first pass, of a symbol that was not yet defined. */
typedef struct {
    const Identifier *name;
    Statement *statement;
    uint32_t at;
} EarlyUse;

typedef struct {
    VECTOR(Symbol *) defined;
    VECTOR(Symbol *) duplicates;
    VECTOR(Reference) references; /* kept only for a listing */
    VECTOR(EarlyUse) early_uses;
} Symbols;

/* Whether a value does not depend on where the program is loaded. */
static inline bool value_is_absolute(Value value) {
    return !value.section && !value.terms;
}

/* A value with the sections at their assembled addresses. */
int32_t value_address(Value value);

/* Defines a symbol at the current statement. NULL, after an error, if it already is defined. */
Symbol *symbol_define(Assembler *as, Identifier *name, Value value, char type);

/* Looks a symbol up for a use at position `at`. NULL after an error. */
const Symbol *symbol_use(Assembler *as, const Identifier *name, uint32_t at);

/* After the first pass: reports each symbol that was needed before it was defined. */
void symbol_report_early_uses(Assembler *as);

/* Gives the module the symbols that a debugger can use. */
void symbol_export_all(Assembler *as);

/* Releases the lists. */
void asm360_symbols_free(Symbols *symbols);
