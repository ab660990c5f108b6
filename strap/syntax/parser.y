/* The grammar of a card block: STRAP statements, their fields and their expressions. The scanner
 * settles which tokens a field can hold, so one grammar serves addresses and data alike. */

%require "3.6"
%define api.pure full
%define api.prefix {strap_}
%define api.token.prefix {TOKEN_}
%define api.value.type {Term}
%expect 0
%param {void *scanner}
%parse-param {Parser *parser}

%code requires {
#include "strap/syntax/state.h"
}

%code {
#include "strap/syntax/actions.h"
#include "strap/syntax/syntax_errors.h"

#define YYMAXDEPTH NESTING_LIMIT

int strap_lex(Term *value, void *scanner);

static void strap_error(void *scanner, Parser *parser, const char *message) {
    (void)scanner;
    syntax_error_unexpected(parser, message);
}
}

%token QUIET TEXT_MODE SCALE EXTRACT OPERATION SECONDARY MODE
%token OPERAND POINT POWER ENTRY SIGN_BYTE EXPONENT LEVEL TEXT

%%

block
    : %empty
    | block statement ';'               { action_end_statement(parser); }
    | block error ';'                   { action_end_statement(parser); yyerrok; }
    ;

statement
    : %empty
    | prefixes extract                  /* It takes from the next statement. */
    | prefixes operation modifiers common_entries operands
    ;

prefixes
    : %empty
    | prefixes QUIET                    { action_set_quiet(parser); }
    | prefixes TEXT_MODE                { action_set_text_mode(parser, $2); }
    | prefixes scale
    | prefixes extract
    ;

extract
    : EXTRACT fields ')'                { action_end_extract(parser, $1); }
    ;

operation
    : OPERATION                         { action_set_operation(parser, $1); }
    ;

modifiers
    : %empty
    | modifiers SECONDARY               { action_set_secondary(parser, $2); }
    | modifiers MODE ')'                { action_end_description(parser, $2); }
    | modifiers MODE ',' fields ')'     { action_end_description(parser, $2); }
    ;

common_entries
    : entries                           { action_end_common_entries(parser); }
    ;

operands
    : %empty
    | ',' fields                        { action_end_operands(parser); }
    ;

fields
    : field
    | fields ',' field
    ;

field
    : value entries                     { action_end_field(parser); }
    ;

value
    : %empty
    | datum
    | scale datum
    | text
    | level
    | level text
    ;

datum
    : sum                               { action_end_value(parser); }
    | datum SIGN_BYTE                   { action_set_sign_byte(parser, $2); }
    | datum EXPONENT                    { action_set_exponent(parser, $2); }
    ;

scale
    : SCALE                             { action_set_scale(parser, $1); }
    ;

level
    : LEVEL                             { action_add_value(parser, $1); }
    ;

text
    : TEXT                              { action_add_value(parser, $1); }
    ;

entries
    : %empty
    | entries ENTRY sum                 { action_add(parser, TERM_ENTRY, $2); }
    ;

sum
    : product
    | sum '+' product                   { action_add(parser, TERM_ADD, $2); }
    | sum '-' product                   { action_add(parser, TERM_SUBTRACT, $2); }
    ;

product
    : factor
    | product '*' factor                { action_add(parser, TERM_MULTIPLY, $2); }
    | product '/' factor                { action_add(parser, TERM_DIVIDE, $2); }
    ;

factor
    : modified
    | modified POWER factor             { action_add(parser, TERM_POWER, $2); }
    | '+' factor
    | '-' factor                        { action_add(parser, TERM_NEGATE, $1); }
    ;

modified
    : address
    | modified '(' list ')'             { action_add(parser, TERM_SUFFIX, $3); }
    ;

address
    : atom
    | atom POINT                        { action_add(parser, TERM_POINT, $2); }
    | POINT                             { action_add(parser, TERM_BITS, $1); }
    ;

atom
    : OPERAND                           { action_add(parser, $1.kind, $1); }
    | '(' list ')'                      { action_add(parser, TERM_GROUP, $2); }
    ;

list
    : sum                               { $$ = action_count($1.at, 1); }
    | list ',' sum                      { $$ = action_count($1.at, $1.number + 1); }
    ;
