/* What a run owes the user who is waiting for it. */
#pragma once

#include "emu/core/run/session.h"

/* Minds Ctrl-C, --realtime, buffered output and the progress line. Call after each move. Between
 * single steps it mostly does nothing, and with no terminal it never does anything. */
Stop pacing_mind_user(Session *session, bool stepping);
