/* The state of a run of open code and of the macros that it calls. */
#pragma once

#include "asm360/language/feedback.h"
#include "asm360/macro/node.h"
#include "asm360/macro/scope.h"

/* The value of one operand of a macro call, or of one entry of a sublist. */
typedef struct Argument {
    Slice text;
    const Node *written; /* as it was first written, which decides its attributes */
    const struct Argument **entries;
    uint32_t entry_count; /* 0 unless it is a sublist */
} Argument;

/* One run of a macro, or of open code. */
typedef struct Frame {
    struct Frame *caller; /* NULL for open code */
    struct Frame *callee; /* kept for the next call when one ends */
    const Macro *macro;
    const Source *next; /* the statement to run; NULL when the run is over */
    Arena arena;        /* for everything that ends with the run */
    Store *locals;
    const Argument **positionals; /* the name field first */
    uint32_t positional_count;
    const Argument **keywords;
    uint32_t index;            /* &SYSNDX */
    const Identifier *section; /* &SYSECT */
    int32_t branches;          /* how many more ACTR allows */
    uint32_t depth;
} Frame;

/* What variable symbols and their expressions are worked out against. */
typedef struct {
    Messages *messages;
    Identifiers *names;
    const Dialect *dialect;
    Arena *arena; /* for what outlasts a frame */
    const Feedback *feedback;
    Frame *frame;   /* the innermost */
    uint32_t calls; /* so far */
    Buffer text;    /* strings being built, one after another */
} Evaluator;
