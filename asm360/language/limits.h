/* The assembler's records, declared once so that its headers can point at one another's. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lib/base/macros.h"

typedef struct Assembler Assembler;
typedef struct Binding Binding;
typedef struct Constant Constant;
typedef struct Expansion Expansion;
typedef struct Expr Expr;
typedef struct Frame Frame;
typedef struct Listing Listing;
typedef struct Literal Literal;
typedef struct Macro Macro;
typedef struct Model Model;
typedef struct Node Node;
typedef struct Operand Operand;
typedef struct Operation Operation;
typedef struct Section Section;
typedef struct Source Source;
typedef struct SourceFile SourceFile;
typedef struct Statement Statement;
typedef struct Store Store;
typedef struct Symbol Symbol;
typedef struct Variable Variable;
typedef struct Identifier Identifier;

/* Characters that belong to someone else: Latin-1, with no terminator. */
typedef struct {
    const char *text;
    uint32_t length;
} Slice;

/* The arguments that print a Slice with "%.*s". */
#define SLICE_ARGUMENTS(slice) (int)(slice).length, (slice).text

/* Where a token or phrase lies in its statement: from `start` up to `end`. */
typedef struct {
    uint32_t start;
    uint32_t end;
} Extent;

/* Every limit of size and nesting. Each is named in its error and in docs/asm360.md. */
enum {
    LIMIT_LINE_LENGTH = 80,
    LIMIT_SYMBOL_LENGTH = 8,
    LIMIT_LONG_SYMBOL_LENGTH = 63,
    LIMIT_FIRST_PASSES = 100,
    LIMIT_STATEMENT_LENGTH = 30000,
    LIMIT_STRING_LENGTH = 4096,
    LIMIT_EXPRESSION_DEPTH = 250,
    LIMIT_COPY_DEPTH = 50,
    LIMIT_MACRO_DEPTH = 1000,
    LIMIT_DIMENSION = 32767,
    LIMIT_STATEMENTS = 2000000,
    LIMIT_STEPS = 100000000,
    LIMIT_STEPS_PER_SOURCE_LINE = 200, /* more, so that a long program is not taken for a loop */
    LIMIT_TEXT_BYTES = 64 << 20,
    LIMIT_RELOCATIONS = 1000000,
    LIMIT_MESSAGES = 10000,
    LIMIT_ADDRESS = 1 << 24,
};
