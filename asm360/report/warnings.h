/* The named warnings. Each has the bit of its number in WarningSettings. */
#pragma once

#include "lib/base/warning_option.h"

typedef enum {
    WARNING_AFTER_END,
    WARNING_ALIGNMENT,
    WARNING_AMPERSAND,
    WARNING_ATTRIBUTE,
    WARNING_CCW,
    WARNING_COMPLEX,
    WARNING_CONTINUATION,
    WARNING_DECIMAL,
    WARNING_DROP,
    WARNING_GLOBAL,
    WARNING_IGNORED,
    WARNING_MNOTE,
    WARNING_NO_END,
    WARNING_NO_VALUE,
    WARNING_OVERFLOW,
    WARNING_PARENTHESIS,
    WARNING_SEQUENCE,
    WARNING_SUBSCRIPT,
    WARNING_SUBSTRING,
    WARNING_TRUNCATED,
    WARNING_UNDEFINED,
    WARNING_Y_ADDRESS,
    WARNING_COUNT,
} Warning;

/* A warning's name, as -W takes it. */
const char *warning_name(Warning warning);

/* Whether IBM's assemblers flag the same thing. The others are only advice in the listing. */
bool warning_is_ibms(Warning warning);

/* Obeys what follows -W: NAME, no-NAME, all, no-all, error or error=NAME. False if unknown. */
bool warning_obey(WarningSettings *settings, const char *option);
