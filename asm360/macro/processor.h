/* The macro processor: runs open code and macro bodies, and hands on what they generate. */
#pragma once

#include "asm360/macro/scope.h"
#include "lib/base/arena.h"
#include "lib/base/buffer.h"
#include "lib/base/vector.h"

/* The value of one operand of a macro call, or of one entry of a sublist. */
typedef struct Argument {
    Slice text;
    const Node *written; /* as it was first written, which decides its attributes */
    const struct Argument **entries;
    uint32_t entry_count; /* 0 unless it is a sublist */
} Argument;

/* One run of a macro, or of open code. */
struct Frame {
    const Macro *macro;
    Arena *arena; /* for everything that ends with the run */
    Store *locals;
    const Argument **positionals; /* the name field first */
    uint32_t positional_count;
    const Argument **keywords;
    uint32_t index;            /* &SYSNDX */
    const Identifier *section; /* &SYSECT */
    int32_t branches;          /* how many more ACTR allows */
    uint32_t depth;
};

typedef struct {
    void *scanner;
    Macro open_code;
    const Macro *scope; /* being parsed or run */
    Frame *frame;
    VECTOR(Arena *) arenas; /* one for each depth of call */
    Buffer text;            /* strings being built, one after another */
    uint32_t calls;
} Processor;

/* Runs open code from its first statement. */
void processor_run_program(Assembler *as, const Source *first);

/* Runs a frame's statements until they end; for call.c. */
void processor_run(Assembler *as, Frame *frame);

/* Expands a call of a macro that the current statement makes; in call.c. */
void processor_call(Assembler *as, const Macro *macro, const Model *model);

/* Evaluates an operand as it is written in a call or prototype; in call.c. */
const Argument *processor_argument(Assembler *as, Arena *arena, const Node *written);

/* Releases the scanner and the arenas. */
void processor_free(Processor *processor);
