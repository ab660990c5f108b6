/* --trace instructions and --trace interruptions. */
#pragma once

#include "emu/core/inspect/retrace.h"

/* Set `subject` and leave the rest zero for a tracer that is off. */
typedef struct {
    Subject *subject;
    bool on;
    uint32_t first, last; /* the addresses to trace */
    bool pending;         /* this step is being traced */
    Retrace instruction;
    Buffer line;
    Buffer held; /* other traces from this step, which belong after its line */
} Tracer;

/* Turns on the trace of instructions within FROM..TO, or of all if `range` is null. False after
 * reporting what is wrong with the range. */
bool trace_start(Tracer *tracer, const char *range);

/* Call around each step. The line of an instruction that asks for a service waits for its end. */
void trace_before_step(Tracer *tracer);
void trace_after_step(Tracer *tracer);

/* Writes a line that is still waiting. */
void trace_finish_line(Tracer *tracer);

/* Releases the tracer. */
void trace_free(Tracer *tracer);
