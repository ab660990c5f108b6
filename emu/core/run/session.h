/* One run of one machine, with all that looks on. */
#pragma once

#include "emu/core/command/load_deck.h"
#include "emu/core/host/control.h"
#include "emu/core/host/line_reader.h"
#include "emu/core/host/pace.h"
#include "emu/core/inspect/step.h"
#include "emu/core/inspect/symbols.h"
#include "emu/core/machine/machine.h"
#include "emu/core/run/operator.h"
#include "emu/core/run/options.h"
#include "emu/core/run/snapshot_file.h"
#include "emu/core/watch/coverage.h"
#include "emu/core/watch/history.h"
#include "emu/core/watch/strict.h"
#include "emu/core/watch/trace.h"

/* How far a run has come: what a checkpoint holds besides the machine and the host. */
typedef struct {
    Duty duty;
    Stop rest;      /* STOP_WAIT or STOP_IDLE if the machine last came to rest, or STOP_NONE */
    uint64_t moves; /* single steps of any kind */
    uint64_t steps; /* those that executed an instruction */
} Progress;

struct Session {
    const RunOptions *options;
    const MachineType *type;
    const Inspector *inspector;
    void *machine;
    Host *host;
    Diag *diag;
    Symbols symbols;
    LoadDeck load_deck;
    SnapshotFile resumed;
    Script script;
    LineReader input;
    VECTOR(char *) replies; /* the lines that standard input has given the console */
    Pacer pace;
    uint64_t instruction_limit;

    Progress progress;
    History history;
    uint64_t furthest_move; /* moves up to here are repeats */
    bool change_undone;     /* going backward has passed a change that the user made */
    bool replaying;         /* going over old ground: ask the user nothing, and save nothing */

    Observer observer;
    Step step; /* the latest */
    Tracer tracer;
    Strict strict;
    Tally tally;

    Explanation explanation; /* of the latest stop */
};

/* The number of instructions executed. */
uint64_t session_instructions(const Session *session);

/* The emulated time. */
Nanoseconds session_now(const Session *session);

/* The address of the next instruction. */
uint32_t session_address(const Session *session);

/* Makes the machine report what each step does, in `step.seen`. */
void session_observe(Session *session);

/* Lets the operator act and checks the limits. Call before each move. Returns why the run is over,
 * or STOP_NONE. */
Stop session_attend(Session *session);

/* Moves the machine by one step, and tells the tracer, the tally and the strict checks. Returns why
 * the run is over, or STOP_NONE. */
Stop session_step(Session *session);

/* Moves the machine at full speed for a while, but not past that many instructions in all. */
Stop session_sprint(Session *session, uint64_t instructions);

/* Minds Ctrl-C, --realtime, buffered output and the progress line. Call after each move; between
 * single steps it mostly does nothing. */
Stop session_mind_user(Session *session, bool stepping);

/* Runs to the end, and says why it ended. */
Stop session_run(Session *session);

/* Clears the terminal of progress and pending output, ready for a message. */
void session_yield_terminal(Session *session);

/* Puts whole lines among the messages. */
void session_say(const Session *session, const Buffer *text);

/* Says that the user has changed the machine, so that its past no longer leads here. */
void session_changed(Session *session);
