/* The actions with which the grammar builds statements. */
#pragma once

#include "strap/syntax/state.h"

/* Begins a statement. */
void action_begin_statement(Parser *parser);

/* Adds the statement to the program, unless it is empty, and begins the next. */
void action_end_statement(Parser *parser);

/* Reports an EXT that is still waiting for its statement. */
void action_end_program(Parser *parser);

/* The parts before and around the operation. */
void action_set_quiet(Parser *parser);
void action_set_text_mode(Parser *parser, Term mode);
void action_end_extract(Parser *parser, Term keyword);
void action_set_operation(Parser *parser, Term word);
void action_set_secondary(Parser *parser, Term word);
void action_end_description(Parser *parser, Term mode);
void action_end_common_entries(Parser *parser);
void action_end_operands(Parser *parser);

/* The parts of a field. */
void action_add(Parser *parser, TermKind kind, Term term);
void action_add_value(Parser *parser, Term term);
void action_end_value(Parser *parser);
void action_set_scale(Parser *parser, Term scale);
void action_set_sign_byte(Parser *parser, Term sign_byte);
void action_set_exponent(Parser *parser, Term exponent);
void action_end_field(Parser *parser);

/* The value of a list in parentheses: its length. */
static inline Term action_count(Position at, int64_t count) {
    return (Term){.at = at, .number = count};
}
