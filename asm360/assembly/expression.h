/* Works out expressions, with their relocatability. Each function is false after an error. */
#pragma once

#include "asm360/assembly/section.h"
#include "asm360/syntax/tree.h"

/* What an expression is worked out against. */
typedef struct {
    Messages *messages;
    const Dialect *dialect;
    Symbols *symbols;
    Sections *sections;            /* for the location counter */
    const Statement *literal_user; /* of the literal being encoded, for the asterisk in it */
    Arena *arena;                  /* for the terms of a value that has several */
} ExpressionContext;

/* The values that a field can hold, and its name in messages. */
typedef struct {
    int32_t low;
    int32_t high;
    const char *what;
} Range;

/* The value of an expression. */
bool expression_value(ExpressionContext *context, const Expr *expr, Value *value);

/* The value of an expression that must be absolute and within a range. */
bool expression_absolute(ExpressionContext *context, const Expr *expr, Range range,
                         int32_t *number);

/* Checks a value that stands at position `at` in the same way. */
bool value_absolute(Messages *messages, Value value, uint32_t at, Range range);

/* The value of an operand that must be one expression; `what` names it in messages. */
bool operand_value(ExpressionContext *context, const Operand *operand, const char *what,
                   Value *value);

/* The value of an operand that must be one absolute expression within a range. */
bool operand_absolute(ExpressionContext *context, const Operand *operand, Range range,
                      int32_t *number);

/* The name in an operand that must be one symbol, or NULL. */
Identifier *operand_symbol(Messages *messages, const Operand *operand);
