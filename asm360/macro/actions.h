/* The calls that the actions of scanner.l and parser.y make. */
#pragma once

#include "asm360/macro/node.h"
#include "asm360/macro/scope.h"
#include "asm360/syntax/feed.h"

/* What a field is parsed as. */
typedef enum {
    GOAL_TEXT,
    GOAL_ARGUMENTS,
    GOAL_PROTOTYPE,
    GOAL_DECLARATIONS,
    GOAL_TARGET,
    GOAL_NUMBER,
    GOAL_STRING,
    GOAL_BRANCH,
} Goal;

/* The state of one parse. */
typedef struct {
    Feed feed;
    Arena *arena;
    const Macro *scope; /* whose variables the field may use */
    Goal goal;
    bool started;            /* the token that selects the grammar has been sent */
    uint32_t depth;          /* of a call's parentheses */
    uint32_t argument_start; /* where a keyword could begin */
    uint32_t variable_end;   /* where a period would only end a variable symbol */
    Node *result;
} ModelParse;

/* Nodes in the order written. */
typedef struct {
    Node *first;
    Node *last;
    uint16_t height;
} NodeList;

/* Makes, rewinds and releases the scanner; these three are in scanner.l. */
void *model_scanner_new(void);
void model_scanner_start(void *scanner, ModelParse *parse);
void model_scanner_free(void *scanner);

/* The variable that the token just scanned names, without its last `trim` characters. */
const Variable *model_find_variable(ModelParse *parse, uint32_t trim);

/* The name in the token just scanned, without its last `trim` characters, as a variable symbol. */
Identifier *model_variable_name(ModelParse *parse, uint32_t trim);

/* Puts the token just scanned in upper case, where it stands. */
void model_fold(ModelParse *parse);

/* Reports that the field has ended between quotes. */
void model_unclosed(ModelParse *parse);

/* Leaves. */
Node *model_text(ModelParse *parse, Extent where);
Node *model_number(ModelParse *parse, Extent where, int32_t number);
Node *model_variable(ModelParse *parse, Extent where, const Variable *variable, Node *first,
                     Node *second);

/* A node with up to two children, and one with a name. */
Node *model_node(ModelParse *parse, Extent where, NodeKind kind, Node *left, Node *right);
Node *model_named(ModelParse *parse, Extent where, NodeKind kind, Identifier *name, Node *left);

/* A node whose `left` is a list. */
Node *model_group(ModelParse *parse, Extent where, NodeKind kind, Identifier *name, NodeList list);

/* A comparison, which the set of `outcomes` makes true. */
Node *model_relation(ModelParse *parse, NodeKind kind, Node *left, int32_t outcomes, Node *right);

/* The attribute, whose letter starts `where`, of either a symbol or a variable. */
Node *model_attribute(ModelParse *parse, Extent where, Identifier *symbol, Node *variable);

/* Part of a string. */
Node *model_substring(ModelParse *parse, Extent where, Node *string, Node *start, Node *length);

/* The declaration of an array. */
Node *model_array(ModelParse *parse, Extent where, Identifier *name, int32_t dimension);

/* Appends a node to a list, in which text that is adjacent in the statement becomes one node. */
NodeList model_append(NodeList list, Node *node);

/* Ends the parse. */
void model_accept(ModelParse *parse, Node *result);

/* Warns if a SET symbol that can have no subscript has just been scanned ahead of a parenthesis. */
void model_check_undimensioned(ModelParse *parse, const Variable *variable);
