/* How often each instruction ran and for how long: --coverage and --profile. */
#pragma once

#include "emu/core/inspect/step.h"

/* What one instruction has done. */
typedef struct {
    uint64_t runs;
    Nanoseconds time;
} Count;

/* All zero is a tally that is off. */
typedef struct {
    Count *counts; /* one for each halfword of storage */
    size_t size;
    Nanoseconds loading, waiting;
} Tally;

/* Turns the tally on. */
void tally_start(Session *session);

/* Counts the latest step. */
void tally_step(Session *session);

/* Appends the lines executed, as an lcov tracefile. */
void tally_add_coverage(Session *session, Buffer *text);

/* Appends the time of each source line, or of each address that has none, the longest first. */
void tally_add_profile(Session *session, Buffer *text);

/* Releases the tally. */
void tally_free(Tally *tally);
