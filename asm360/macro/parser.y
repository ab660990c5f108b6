/* The grammar of the macro language. The scanner's first token chooses what a field is. */
%require "3.6"
%define api.prefix {model_yy}
%define api.token.prefix {MODEL_}
%define api.pure full
%define api.location.type {Extent}
%define parse.error custom
%locations
%expect 0
%param {void *scanner}
%parse-param {ModelParse *parse}

%code requires {
#include "asm360/macro/actions.h"
}

%code {
#define YYLLOC_DEFAULT FEED_JOIN
#define YYINITDEPTH (4 * LIMIT_EXPRESSION_DEPTH)
#define YYMAXDEPTH YYINITDEPTH
#define EMPTY ((NodeList){0})

int model_yylex(MODEL_YYSTYPE *value, Extent *where, void *scanner);
static void model_yyerror(const Extent *where, void *scanner, ModelParse *parse, const char *text);
}

%union {
    int32_t number;
    Identifier *name;
    const Variable *variable;
    Node *node;
    NodeList list;
}

%token YYEOF 0 "the end of the operands"
%token START_TEXT START_ARGUMENTS START_PROTOTYPE START_DECLARATIONS
%token START_TARGET START_NUMBER START_STRING START_BRANCH
%token TEXT "text" OPEN_QUOTE "a string in quotes" CLOSE_QUOTE "a closing quote"
%token <variable> VARIABLE "a variable symbol" SUBSCRIPTED "one with a subscript"
%token <name> NAME "a name such as &A" KEYWORD "a keyword" SEQUENCE "a sequence symbol such as .A"
%token <number> NUMBER "a number"
%token <number> RELATION "EQ, NE, LT, LE, GT or GE"
%token TYPE_OF "T'&A" ATTRIBUTE "an attribute"
%token <name> TYPE_OF_SYMBOL "T'A" ATTRIBUTE_OF_SYMBOL "a symbol's attribute"
%token NOT "NOT" AND "AND" OR "OR"

%type <node> field variable piece argument entry part parameter declared
%type <node> condition relation number string term plain_term quoted
%type <list> text arguments entries value parameters declarations

%left OR
%left AND
%precedence NOT
%left '+' '-'
%left '*' '/'
%precedence SIGN

%%

goal:
    field   { model_accept(parse, $1); }
  ;

field:
    START_TEXT text                 { $$ = model_group(parse, @2, NODE_STRING, NULL, $2); }
  | START_ARGUMENTS arguments       { $$ = $2.first; }
  | START_PROTOTYPE parameters      { $$ = $2.first; }
  | START_DECLARATIONS declarations { $$ = $2.first; }
  | START_TARGET variable           { $$ = $2; }
  | START_NUMBER number             { $$ = $2; }
  | START_STRING string             { $$ = $2; }
  | START_BRANCH SEQUENCE           { $$ = model_named(parse, @2, NODE_BRANCH, $2, NULL); }
  | START_BRANCH '(' condition ')' SEQUENCE { $$ = model_named(parse, @5, NODE_BRANCH, $5, $3); }
  ;

/* Text with variable symbols in it. */

text:
    %empty      { $$ = EMPTY; }
  | text piece  { $$ = model_append($1, $2); }
  ;

piece:
    TEXT        { $$ = model_text(parse, @1); }
  | variable
  ;

variable:
    VARIABLE                            { $$ = model_variable(parse, @1, $1, NULL, NULL); }
  | SUBSCRIPTED number ')'              { $$ = model_variable(parse, @1, $1, $2, NULL); }
  | SUBSCRIPTED number ',' number ')'   { $$ = model_variable(parse, @1, $1, $2, $4); }
  ;

/* The operands of a call. */

arguments:
    argument                { $$ = model_append(EMPTY, $1); }
  | arguments ',' argument  { $$ = model_append($1, $3); }
  ;

argument:
    entry
  | KEYWORD value   { $$ = model_group(parse, @1, NODE_ARGUMENT, $1, $2); }
  ;

entries:
    entry               { $$ = model_append(EMPTY, $1); }
  | entries ',' entry   { $$ = model_append($1, $3); }
  ;

entry:
    value   { $$ = model_group(parse, @1, NODE_ARGUMENT, NULL, $1); }
  ;

value:
    %empty      { $$ = EMPTY; }
  | value part  { $$ = model_append($1, $2); }
  ;

part:
    piece
  | '(' entries ')' { $$ = model_group(parse, @1, NODE_SUBLIST, NULL, $2); }
  ;

/* Prototypes and declarations. */

parameters:
    parameter                   { $$ = model_append(EMPTY, $1); }
  | parameters ',' parameter    { $$ = model_append($1, $3); }
  ;

parameter:
    %empty          { $$ = model_named(parse, @$, NODE_DECLARED, NULL, NULL); }
  | NAME            { $$ = model_named(parse, @1, NODE_DECLARED, $1, NULL); }
  | KEYWORD entry   { $$ = model_named(parse, @1, NODE_DECLARED, $1, $2); }
  ;

declarations:
    declared                    { $$ = model_append(EMPTY, $1); }
  | declarations ',' declared   { $$ = model_append($1, $3); }
  ;

declared:
    NAME                { $$ = model_named(parse, @1, NODE_DECLARED, $1, NULL); }
  | NAME '(' NUMBER ')' { $$ = model_array(parse, @1, $1, $3); }
  ;

/* Expressions. */

condition:
    number
  | relation
  | NOT condition           { $$ = model_node(parse, @$, NODE_NOT, $2, NULL); }
  | condition AND condition { $$ = model_node(parse, @$, NODE_AND, $1, $3); }
  | condition OR condition  { $$ = model_node(parse, @$, NODE_OR, $1, $3); }
  ;

relation:
    number RELATION number  { $$ = model_relation(parse, NODE_COMPARE, $1, $2, $3); }
  | string RELATION string  { $$ = model_relation(parse, NODE_COMPARE_TEXT, $1, $2, $3); }
  ;

number:
    NUMBER                  { $$ = model_number(parse, @1, $1); }
  | variable
  | ATTRIBUTE variable      { $$ = model_attribute(parse, @1, NULL, $2); }
  | ATTRIBUTE_OF_SYMBOL     { $$ = model_attribute(parse, @1, $1, NULL); }
  | '(' condition ')'       { $$ = $2; }
  | '+' number %prec SIGN   { $$ = $2; }
  | '-' number %prec SIGN   { $$ = model_node(parse, @$, NODE_NEGATE, $2, NULL); }
  | number '+' number       { $$ = model_node(parse, @$, NODE_ADD, $1, $3); }
  | number '-' number       { $$ = model_node(parse, @$, NODE_SUBTRACT, $1, $3); }
  | number '*' number       { $$ = model_node(parse, @$, NODE_MULTIPLY, $1, $3); }
  | number '/' number       { $$ = model_node(parse, @$, NODE_DIVIDE, $1, $3); }
  ;

string:
    term
  | string '.' term     { $$ = model_node(parse, @$, NODE_JOIN, $1, $3); }
  | string plain_term   { $$ = model_node(parse, @$, NODE_JOIN, $1, $2); }
  ;

term:
    plain_term
  | '(' condition ')' plain_term    { $$ = model_node(parse, @$, NODE_REPEAT, $4, $2); }
  | TYPE_OF variable                { $$ = model_attribute(parse, @1, NULL, $2); }
  | TYPE_OF_SYMBOL                  { $$ = model_attribute(parse, @1, $1, NULL); }
  ;

plain_term:
    quoted
  | quoted '(' number ',' number ')'    { $$ = model_substring(parse, @$, $1, $3, $5); }
  ;

quoted:
    OPEN_QUOTE text CLOSE_QUOTE { $$ = model_group(parse, @1, NODE_STRING, NULL, $2); }
  ;

%%

#include "asm360/syntax/parser_errors.h"

FEED_DEFINE_REPORTS(model_yyerror, ModelParse)
