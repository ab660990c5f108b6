/* The state of the two passes, and what the handlers of all statements do with it. */
#pragma once

#include "asm360/assembly/address.h"
#include "asm360/assembly/encoded.h"
#include "asm360/syntax/parse.h"

/* Its owner sets the fields above the gap. Its parts point at one another, so it must then stay
 * where it is. */
typedef struct Assembly {
    Messages *messages;
    Identifiers *names;
    const Dialect *dialect;
    Arena *arena;
    Statements *statements;
    Forecast *forecast;
    Module *module;
    bool wants_spans; /* the module is to have the source line of each address */

    Parser parser;
    Symbols symbols;
    Sections sections;
    ExpressionContext context;
    Literals literals;
    Usings usings;
    PrintState print;
    VECTOR(PrintState) pushed_prints;
    bool has_later_instruction; /* one that System/360 lacks */
    Encoded encoded;            /* of the current statement */
    Arena scratch;              /* lasts for one statement */
    Buffer data;                /* the bytes of the constant being encoded */
    size_t text_bytes;          /* of all constants so far */
} Assembly;

/* Sets up the fields below the gap, and releases them. */
void assembly_start(Assembly *as);
void asm360_assembly_free(Assembly *as);

/* A statement's operands, parsed now if need be; NULL after an error. */
Operand *statement_operands(Assembly *as, Statement *statement);

/* Puts out a statement's text at the location counter, and moves that past it. */
void statement_emit(Assembly *as, const Statement *statement, const uint8_t *bytes, size_t count);

/* Puts out the zeros that align a statement. */
void statement_pad(Assembly *as, const Statement *statement);
