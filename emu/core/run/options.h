/* What shapes a run, whether it is asked for on a command line or through an entry header. */
#pragma once

#include "emu/core/machine/machine.h"
#include "lib/media/deck.h"

/* In RunOptions.traces, beside the TraceKind bits. */
enum { TRACE_INSTRUCTIONS = 0x100 };

/* Zeros give the defaults, and a limit of 0 is none. */
typedef struct {
    MachineConfig machine;
    DeckOptions deck; /* how decks and sources are read */
    uint64_t max_lines, max_cards, max_instructions;
    uint32_t traces;
    const char *trace_range; /* FROM..TO, or null */
    bool strict;
    bool counts_lines; /* for coverage or a profile */
    bool realtime;
    bool quiet;   /* a run that ends well is not announced */
    bool resumes; /* the machine goes on from a snapshot */
} RunOptions;

/* Sets what follows from the other options. The machine takes the decks' code page. */
static inline void run_options_complete(RunOptions *options) {
    options->machine.limits_instructions = options->max_instructions != 0;
    options->machine.codepage = options->deck.text.codepage;
    if (options->trace_range)
        options->traces |= TRACE_INSTRUCTIONS;
}

/* Whether something must see every step. */
static inline bool run_options_need_steps(const RunOptions *options) {
    return (options->traces & (TRACE_INSTRUCTIONS | TRACE_INTERRUPTIONS)) != 0 || options->strict ||
           options->counts_lines;
}
