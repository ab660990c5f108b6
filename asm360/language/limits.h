/* Every limit of size and nesting. Each is named in its error and in docs/asm360.md. */
#pragma once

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
