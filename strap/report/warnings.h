/* The warnings that -W can name, which are STRAP's error marks. */
#pragma once

#include "lib/base/warning_option.h"

/* Obeys the value of a -W option. False if it names no mark. */
bool strap_warnings_set(WarningSettings *warnings, const char *value);
