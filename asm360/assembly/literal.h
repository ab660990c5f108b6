/* Literals, and the pools that hold them. */
#pragma once

#include "asm360/assembly/expression.h"
#include "asm360/macro/statements.h"

typedef struct Literal {
    const Identifier *text;
    Operand *operand;
    const Statement *user; /* the first instruction that has it */
    Statement *statement;  /* in its pool, once that is placed */
    uint32_t size;
} Literal;

/* One use of a literal, for the cross-reference. */
typedef struct {
    const Literal *literal;
    uint32_t statement;
} LiteralUse;

typedef struct {
    Messages *messages;
    Identifiers *names;
    Arena *arena;
    ExpressionContext *context;
    Sections *sections;
    Statements *statements; /* gets one for each literal in a pool */
    VECTOR(Literal *) all;
    VECTOR(LiteralUse) uses; /* kept only for a listing */
    size_t placed;           /* how many of them are in pools so far */
} Literals;

/* Puts an instruction's literal into the next pool, unless one written alike is there. */
void literal_collect(Literals *literals, Statement *statement, Operand *operand);

/* Places the literals that are waiting at the location counter, which is on a doubleword. */
void literal_place_pool(Literals *literals);

/* Places the literals that are left at the end of the first control section. */
void literal_place_last_pool(Literals *literals);

/* The address and length of a literal in a pool. */
Value literal_place(const Literal *literal);

/* The address and length of an operand that is a literal. False if it was wrong. */
bool literal_value(Literals *literals, const Operand *operand, Value *value);
