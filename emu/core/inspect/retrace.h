/* One line for an instruction, with its label, its source and what it changed: for --trace, the
 * post-mortem and the debugger. */
#pragma once

#include "emu/core/inspect/subject.h"

/* An instruction on its way to becoming a line. */
typedef struct {
    Buffer start;            /* the address, the label and the instruction, as they were before */
    VECTOR(uint64_t) before; /* the registers */
} Retrace;

/* Appends the address, the label and the instruction at an address, in columns. */
void retrace_add_instruction(Subject *subject, uint32_t address, Buffer *text);

/* Notes the next instruction and the registers, before it is executed. */
void retrace_begin(Subject *subject, Retrace *retrace);

/* Appends its line, after it has been executed. */
void retrace_finish(Subject *subject, Retrace *retrace, Buffer *text);

/* Releases it. */
void retrace_free(Retrace *retrace);
