/* The script's `assert`. */
#pragma once

#include "emu/core/run/session.h"
#include "emu/core/script/tokens.h"

/* Whether a register, a field, a count or the machine's state has a value; if not, reports what it
 * has. */
bool assertion_check(const Session *session, const Token *what, const Token *value);
