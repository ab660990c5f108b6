/* Works out expressions, with their relocatability. Each function is false after an error. */
#pragma once

#include "asm360/assembly/symbols.h"
#include "asm360/syntax/tree.h"

/* The values that a field can hold, and its name in messages. */
typedef struct {
    int32_t low;
    int32_t high;
    const char *what;
} Range;

/* The value of an expression. */
bool expression_value(Assembler *as, const Expr *expr, Value *value);

/* The value of an expression that must be absolute and within a range. */
bool expression_absolute(Assembler *as, const Expr *expr, Range range, int32_t *number);

/* Checks a value that stands at position `at` in the same way. */
bool value_absolute(Assembler *as, Value value, uint32_t at, Range range);

/* The value of an operand that must be one expression; `what` names it in messages. */
bool operand_value(Assembler *as, const Operand *operand, const char *what, Value *value);

/* The value of an operand that must be one absolute expression within a range. */
bool operand_absolute(Assembler *as, const Operand *operand, Range range, int32_t *number);

/* The name in an operand that must be one symbol, or NULL. */
Identifier *operand_symbol(Assembler *as, const Operand *operand);
