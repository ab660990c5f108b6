/* The named warnings, and which of them are on. */
#pragma once

#include <stdbool.h>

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

/* A zeroed one has every warning on, and none an error. */
typedef struct {
    bool off[WARNING_COUNT];
    bool is_error[WARNING_COUNT];
} Warnings;

/* A warning's name, as -W takes it. */
const char *warning_name(Warning warning);

/* Whether IBM's assemblers flag the same thing. The others are only advice in the listing. */
bool warning_is_ibms(Warning warning);

/* Applies what follows -W: NAME, no-NAME, all, no-all, error or error=NAME. False if unknown. */
bool warning_set(Warnings *warnings, const char *option);
