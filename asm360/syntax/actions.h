/* The calls that the actions of scanner.l and parser.y make. */
#pragma once

#include "asm360/syntax/feed.h"
#include "asm360/syntax/tree.h"
#include "lib/base/arena.h"

/* The state of one parse. */
typedef struct {
    Feed feed;
    Arena *arena;
    uint32_t depth;         /* of parentheses */
    bool in_constant;       /* the outermost parenthesis belongs to a constant */
    bool after_type;        /* and to its modifiers or values, not its duplication factor */
    bool in_literal;        /* a comma ends the constant and leads back to expressions */
    bool uses_location;     /* an asterisk has been seen since the constant's type */
    char type;              /* of the constant being read */
    uint32_t operand_count; /* nominal values included */
    Operand *operands;
} Syntax;

/* What stands in parentheses after an address. */
typedef struct {
    const Expr *first;
    const Expr *second;
} Parts;

/* Operands in the order written. */
typedef struct {
    Operand *first;
    Operand *last;
} OperandList;

/* Makes, rewinds and releases the scanner; these three are in scanner.l. */
void *operand_scanner_new(void);
void operand_scanner_start(void *scanner, Syntax *syntax, FieldKind field);
void operand_scanner_free(void *scanner);

/* Reports a character that the constant's type does not allow. */
void syntax_bad_digit(Syntax *syntax);

/* Expression nodes. A number or symbol is the token just scanned. */
const Expr *syntax_number(Syntax *syntax, int32_t number);
const Expr *syntax_symbol(Syntax *syntax, ExprKind kind, Identifier *name);
const Expr *syntax_qualified(Syntax *syntax);
const Expr *syntax_location(Syntax *syntax, ExprKind kind, Extent where);
const Expr *syntax_operator(Syntax *syntax, Extent where, ExprKind kind, const Expr *left,
                            const Expr *right);

/* Operands. Text loses `margin` characters at each end. */
Operand *syntax_empty(Syntax *syntax, Extent where);
Operand *syntax_address(Syntax *syntax, Extent where, const Expr *value, Parts parts);
Operand *syntax_text(Syntax *syntax, Extent where, uint32_t margin);
Operand *syntax_literal(Syntax *syntax, Extent where, Constant *constant, Parts parts);
Operand *syntax_constant(Syntax *syntax, Extent where, Constant *constant);

/* A constant, part by part. */
Constant *syntax_type(Syntax *syntax, Extent where, const Expr *duplication);
Constant *syntax_length(Constant *constant, const Expr *length, bool in_bits);
Constant *syntax_scale(Constant *constant, const Expr *scale);
Constant *syntax_exponent(Constant *constant, const Expr *exponent);
Constant *syntax_values(Syntax *syntax, Constant *constant, OperandList values);

/* Lists. */
OperandList syntax_list(Operand *operand);
OperandList syntax_append(OperandList list, Operand *operand);
void syntax_accept(Syntax *syntax, OperandList list);
