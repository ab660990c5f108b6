/* The script's `assert`. */
#pragma once

#include "emu/core/inspect/step.h"
#include "emu/core/script/tokens.h"

/* Whether a register, a field, a count or the machine's state has a value; if not, reports what it
 * has. */
bool claim_check(Session *session, const Word *what, const Word *value);
