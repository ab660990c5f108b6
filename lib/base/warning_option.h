/* The value of -W, as in gcc: NAME, error=NAME or error, each with or without no- before it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *name;  /* "all" for error alone */
    bool about_errors; /* it says whether the warning is an error, not whether it is given */
    bool on;           /* there is no no- */
} WarningOption;

/* What the -W options have said. A tool gives each of its warnings a bit. When zeroed, every
 * warning is given and none is an error. */
typedef struct {
    uint64_t off;
    uint64_t as_errors;
} WarningSettings;

/* Takes the value apart. The name points into it, and is for the tool to check. */
WarningOption warning_option_parse(const char *value);

/* Obeys an option, whose name stands for the bits in `warnings`. */
void warning_option_apply(WarningSettings *settings, WarningOption option, uint64_t warnings);
