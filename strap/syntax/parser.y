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
#include "strap/syntax/actions.h"
}

%code {
#include "strap/syntax/syntax_errors.h"

#define YYMAXDEPTH NESTING_LIMIT

int strap_lex(Term *value, void *scanner);

static void strap_error(void *scanner, Parser *parser, const char *message) {
    (void)scanner;
    explain_syntax_error(parser, message);
}
}

%token QUIET TEXT_MODE SCALE EXTRACT OPERATION SECONDARY MODE
%token OPERAND POINT POWER ENTRY SIGN_BYTE EXPONENT LEVEL TEXT

%%

block
    : %empty
    | block statement ';'               { syntax_end_statement(parser); }
    | block error ';'                   { syntax_end_statement(parser); yyerrok; }
    ;

statement
    : %empty
    | prefixes extract                  /* It takes from the next statement. */
    | prefixes operation modifiers common_entries operands
    ;

prefixes
    : %empty
    | prefixes QUIET                    { syntax_set_quiet(parser); }
    | prefixes TEXT_MODE                { syntax_set_text_mode(parser, $2); }
    | prefixes scale
    | prefixes extract
    ;

extract
    : EXTRACT fields ')'                { syntax_end_extract(parser, $1); }
    ;

operation
    : OPERATION                         { syntax_set_operation(parser, $1); }
    ;

modifiers
    : %empty
    | modifiers SECONDARY               { syntax_set_secondary(parser, $2); }
    | modifiers MODE ')'                { syntax_end_description(parser, $2); }
    | modifiers MODE ',' fields ')'     { syntax_end_description(parser, $2); }
    ;

common_entries
    : entries                           { syntax_end_common_entries(parser); }
    ;

operands
    : %empty
    | ',' fields                        { syntax_end_operands(parser); }
    ;

fields
    : field
    | fields ',' field
    ;

field
    : value entries                     { syntax_end_field(parser); }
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
    : sum                               { syntax_end_value(parser); }
    | datum SIGN_BYTE                   { syntax_set_sign_byte(parser, $2); }
    | datum EXPONENT                    { syntax_set_exponent(parser, $2); }
    ;

scale
    : SCALE                             { syntax_set_scale(parser, $1); }
    ;

level
    : LEVEL                             { syntax_add_value(parser, $1); }
    ;

text
    : TEXT                              { syntax_add_value(parser, $1); }
    ;

entries
    : %empty
    | entries ENTRY sum                 { syntax_add(parser, TERM_ENTRY, $2); }
    ;

sum
    : product
    | sum '+' product                   { syntax_add(parser, TERM_ADD, $2); }
    | sum '-' product                   { syntax_add(parser, TERM_SUBTRACT, $2); }
    ;

product
    : factor
    | product '*' factor                { syntax_add(parser, TERM_MULTIPLY, $2); }
    | product '/' factor                { syntax_add(parser, TERM_DIVIDE, $2); }
    ;

factor
    : modified
    | modified POWER factor             { syntax_add(parser, TERM_POWER, $2); }
    | '+' factor
    | '-' factor                        { syntax_add(parser, TERM_NEGATE, $1); }
    ;

modified
    : address
    | modified '(' list ')'             { syntax_add(parser, TERM_SUFFIX, $3); }
    ;

address
    : atom
    | atom POINT                        { syntax_add(parser, TERM_POINT, $2); }
    | POINT                             { syntax_add(parser, TERM_BITS, $1); }
    ;

atom
    : OPERAND                           { syntax_add(parser, $1.kind, $1); }
    | '(' list ')'                      { syntax_add(parser, TERM_GROUP, $2); }
    ;

list
    : sum                               { $$ = syntax_count($1.at, 1); }
    | list ',' sum                      { $$ = syntax_count($1.at, $1.number + 1); }
    ;
