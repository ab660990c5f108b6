/* Literals, and the pools that hold them. */
#pragma once

#include "asm360/assembly/symbols.h"
#include "asm360/syntax/tree.h"

struct Literal {
    const Identifier *text;
    Operand *operand;
    const Statement *user; /* the first instruction that has it */
    Statement *statement;  /* in its pool, once that is placed */
    uint32_t size;
};

/* One use of a literal, for the cross-reference. */
typedef struct {
    const Literal *literal;
    uint32_t statement;
} LiteralUse;

typedef struct {
    VECTOR(Literal *) all;
    VECTOR(LiteralUse) uses; /* kept only for a listing */
    size_t placed;           /* how many of them are in pools so far */
    const Statement *user;   /* of the literal being encoded, for the asterisk in it */
} Literals;

/* Puts an instruction's literal into the next pool, unless one written alike is there. */
void literal_collect(Assembler *as, Statement *statement, Operand *operand);

/* Places the literals that are waiting at the location counter, which is on a doubleword. */
void literal_place_pool(Assembler *as);

/* Places the literals that are left at the end of the first control section. */
void literal_place_last_pool(Assembler *as);

/* The address and length of a literal in a pool. */
Value literal_place(const Literal *literal);

/* The address and length of an operand that is a literal. False if it was wrong. */
bool literal_value(Assembler *as, const Operand *operand, Value *value);

/* Whether a statement is one of a pool's literals. */
bool literal_is_statement(const Statement *statement);
