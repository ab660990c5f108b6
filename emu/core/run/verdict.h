/* Saying why a run ended. */
#pragma once

#include "emu/core/inspect/step.h"

/* Fills session->explanation for a stop that has just happened. */
void verdict_explain(Session *session, Stop stop);

/* The address that the explanation blames most, if any. */
bool verdict_address(const Session *session, uint32_t *address);

/* Says it on standard error. */
void verdict_announce(Session *session, Stop stop);

/* Appends the instructions, the machine's time, and the cards and lines so far. */
void verdict_add_totals(const Session *session, Buffer *text);

/* The exit status for a stop that has been explained. */
Status verdict_status(const Session *session, Stop stop);
