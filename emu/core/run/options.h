/* The command line that both emulators share. */
#pragma once

#include "emu/core/machine/machine.h"
#include "lib/base/options.h"
#include "lib/media/deck.h"

/* In RunOptions.traces, beside the TraceKind bits. */
enum { TRACE_INSTRUCTIONS = 0x100 };

/* Tapes or disks, with the strings that they point to. */
typedef struct {
    VECTOR(Medium) list;
    Arena strings;
} Media;

/* What --gdb says. */
typedef struct {
    bool given;
    uint16_t port;
} GdbPort;

/* The command line. A file that was not named is null, and a limit of 0 is none. */
typedef struct {
    Arguments decks;
    MachineConfig machine;
    Media tapes, disks;
    VECTOR(Setting) settings;
    DeckOptions deck;
    const char *printer, *punch, *core, *report, *coverage, *profile;
    const char *script, *symbols, *save, *resume;
    uint64_t max_lines, max_cards, max_instructions;
    uint32_t traces;
    const char *trace_range, *trace_file;
    GdbPort gdb;
    bool debug, strict, realtime, quiet;
    bool errand; /* nothing is to be run */
} RunOptions;

/* Reads `words`, which end with null. False when there is no more to do: after a usage error,
 * --help or --version. Call run_options_free whatever the result. */
bool run_options_read(RunOptions *options, const MachineType *type, char *const *words, Diag *diag);

/* Whether something must see every step. */
bool run_options_need_steps(const RunOptions *options);

/* Releases the lists. */
void run_options_free(RunOptions *options);
