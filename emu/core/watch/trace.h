/* The trace of instructions: one line for each, with its label, its source and what it changed. */
#pragma once

#include "emu/core/inspect/step.h"

/* An instruction on its way to becoming a line. */
typedef struct {
    Buffer start;            /* the address, the label and the instruction, as they were before */
    VECTOR(uint64_t) before; /* the registers */
} Retrace;

/* The state of --trace instructions. */
typedef struct {
    bool on;
    uint32_t first, last; /* the addresses to trace */
    bool pending;         /* this step is being traced */
    Retrace instruction;
    Buffer line;
    Buffer held; /* other traces from this step, which belong after its line */
} Tracer;

/* Appends the address, the label and the instruction at an address, in columns. */
void trace_add_instruction(Session *session, uint32_t address, Buffer *text);

/* Notes the next instruction and the registers, before it is executed. */
void retrace_begin(Session *session, Retrace *retrace);

/* Appends its line, after it has been executed. */
void retrace_finish(Session *session, Retrace *retrace, Buffer *text);

/* Releases it. */
void retrace_free(Retrace *retrace);

/* Sets up the tracer from the options, or reports why not. */
bool trace_start(Session *session);

/* Call around each step. The line of an instruction that asks for a service waits for its end. */
void trace_before_step(Session *session);
void trace_after_step(Session *session, bool has_stopped);

/* Writes a line that is still waiting. */
void trace_finish_line(Session *session);

/* Releases the tracer. */
void trace_free(Tracer *tracer);
