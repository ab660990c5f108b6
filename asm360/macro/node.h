/* The parsed form of a statement for the macro processor: text with variables in it, the
 * expressions of conditional assembly, and the operands of macro calls. */
#pragma once

#include "asm360/language/source.h"

typedef enum {
    /* Text. A field or string is a list of these, joined by `next`. */
    NODE_TEXT,     /* text */
    NODE_VARIABLE, /* variable, with subscripts left and right; a number too, where one is needed */
    NODE_SUBLIST,  /* left is a list of NODE_ARGUMENT */
    NODE_STRING,   /* left is a list */
    NODE_SUBSTRING, /* of left; right is the start, and right->next the length */
    NODE_REPEAT,    /* left, right times */
    NODE_JOIN,      /* left, then right */
    NODE_TYPE,      /* T' of the variable in left, or of the symbol in name */
    /* Numbers; a truth value is 0 or 1. */
    NODE_NUMBER,
    NODE_ATTRIBUTE, /* likewise; `number` is the attribute's letter */
    NODE_NEGATE,
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_MULTIPLY,
    NODE_DIVIDE,
    NODE_COMPARE,      /* `number` is a set of Outcome bits */
    NODE_COMPARE_TEXT, /* the same */
    NODE_NOT,
    NODE_AND,
    NODE_OR,
    /* Parts of statements. */
    NODE_BRANCH,   /* to name, if left is true or missing */
    NODE_ARGUMENT, /* left is a list, empty if omitted; name is its keyword with an ampersand */
    NODE_DECLARED, /* name, with the dimension in `number` or a keyword's default in left */
} NodeKind;

/* The outcomes of a comparison that make a relation true. */
typedef enum { OUTCOME_LOW = 1, OUTCOME_EQUAL = 2, OUTCOME_HIGH = 4 } Outcome;

typedef struct Node Node;

struct Node {
    NodeKind kind;
    uint16_t at; /* its position in the statement */
    uint16_t height;
    Node *next;
    Node *left;
    Node *right;
    union {
        Slice text;
        int32_t number;
        const struct Variable *variable;
    };
    Identifier *name;
};

/* A statement's fields. Each is NULL if it needs no work. */
typedef struct Model {
    const Node *name;
    const Node *operation;
    const Node *operand;
    const Source *target; /* of a branch, once it has been looked up */
    bool faulty;
} Model;
