/* The operator, who follows the script or else answers the console from standard input. All that
 * the operator remembers is plain data, so a replay of the run repeats the actions too. */
#pragma once

#include "emu/core/inspect/step.h"
#include "emu/core/script/script.h"

/* Where the operator has got to. */
typedef struct {
    size_t command;       /* the next of the script, or one past the end once that is announced */
    bool waiting;         /* for the machine, in that command or to answer the console */
    Nanoseconds deadline; /* when to stop waiting, or NEVER */
    size_t matched;       /* how much of the console's transcript `expect` has used up */
    size_t searched;      /* and how much holds no start of the text that it now wants */
    size_t replies_typed;
} Duty;

/* Does all that can be done before the machine moves again. Returns why the run is over, or
 * STOP_NONE. */
Stop operator_attend(Session *session);

/* Carries out at once a command that does not wait. False after reporting why not. */
bool operator_perform(Session *session, const ScriptCommand *command);

/* Whether a run cannot be replayed across the command: a checkpoint knows nothing of a reel that
 * has been taken off, and a pipe gives its cards only once. */
bool operator_ends_history(const ScriptCommand *command);

/* Presses the Load key. False after reporting why not. */
bool operator_ipl(Session *session);
