/* From a command line to a session that is ready to run, and back to nothing. */
#pragma once

#include "emu/core/run/session.h"

/* Reads the input files, builds the machine, opens the outputs and begins the IPL, or reports why
 * not. A snapshot adds to `options`. Call session_close whatever the result. */
bool session_open(Session *session, const MachineType *type, RunOptions *options, Diag *diag);

/* Releases all that the session holds. */
void session_close(Session *session);
