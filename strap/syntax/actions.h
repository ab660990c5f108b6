/* The parser's state, and the actions with which the grammar builds statements. */
#pragma once

#include "strap/assembly/assembly.h"
#include "strap/assembly/symbols.h"
#include "strap/source/blocks.h"

/* How many parentheses and operators may be waiting for their operands at once. */
enum { NESTING_LIMIT = 1000 };

/* What the outermost open parenthesis began. */
typedef enum { OPENED_GROUP, OPENED_DESCRIPTION, OPENED_EXTRACT } Opened;

/* What the pseudo-operations so far have said about reading the rest (controls.c). */
typedef struct {
    const char *tails[TAIL_LEVELS];
    uint64_t suppressed;
    bool relative;
    bool unpunched;
    bool ended;
    Statement *duplication; /* a DUPLI that waits for its cards */
} Controls;

typedef struct {
    Assembly *assembly;
    Block block;
    Controls controls;
    bool repeating;   /* the block is a copy that DUPLI makes */
    bool name_is_due; /* the block's name has yet to find its statement */

    /* The scanner's (tokens.c). */
    Term *token;
    const char *text;
    size_t start, end; /* of the token, in block.squeezed */
    uint32_t depth;
    Opened opened;
    Position opened_at;
    bool closed;      /* the token is a parenthesis that closes one */
    bool in_operands; /* the comma after the operation has been read */
    uint8_t radix;
    uint8_t statement_radix;
    char terminator; /* of a message */
    size_t message_start;
    size_t comment_end;
    Buffer spelling;

    /* The statement and the field being built. */
    Statement *statement;
    size_t statement_start;
    VECTOR(Field) fields;
    VECTOR(Term) terms;
    size_t value_count; /* the terms before the entries */
    DatumModes modes;
} Parser;

/* Begins a statement. */
void syntax_begin_statement(Parser *parser);

/* Adds the statement to the program, unless it is empty, and begins the next. */
void syntax_end_statement(Parser *parser);

/* Reports an EXT that is still waiting for its statement. */
void syntax_end_program(Parser *parser);

/* The parts before and around the operation. */
void syntax_set_quiet(Parser *parser);
void syntax_set_text_mode(Parser *parser, Term mode);
void syntax_end_extract(Parser *parser, Term keyword);
void syntax_set_operation(Parser *parser, Term word);
void syntax_set_secondary(Parser *parser, Term word);
void syntax_end_description(Parser *parser, Term mode);
void syntax_end_common_entries(Parser *parser);
void syntax_end_operands(Parser *parser);

/* The parts of a field. */
void syntax_add(Parser *parser, TermKind kind, Term term);
void syntax_add_value(Parser *parser, Term term);
void syntax_end_value(Parser *parser);
void syntax_set_scale(Parser *parser, Term scale);
void syntax_set_sign_byte(Parser *parser, Term sign_byte);
void syntax_set_exponent(Parser *parser, Term exponent);
void syntax_end_field(Parser *parser);

/* The value of a list in parentheses: its length. */
static inline Term syntax_count(Position at, int64_t count) {
    return (Term){.at = at, .number = count};
}
