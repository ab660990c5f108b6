/* Reads the value of -W. */
#include "lib/base/warning_option.h"

#include <string.h>

static bool take_prefix(const char **text, const char *prefix) {
    bool found = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += found ? strlen(prefix) : 0;
    return found;
}

WarningOption warning_option_parse(const char *value) {
    bool on = !take_prefix(&value, "no-");
    if (strcmp(value, "error") == 0)
        return (WarningOption){.name = "all", .about_errors = true, .on = on};
    bool about_errors = take_prefix(&value, "error=");
    return (WarningOption){.name = value, .about_errors = about_errors, .on = on};
}

void warning_option_apply(WarningSettings *settings, WarningOption option, uint64_t warnings) {
    uint64_t *set = option.about_errors ? &settings->as_errors : &settings->off;
    bool adds = option.about_errors ? option.on : !option.on;
    *set = adds ? *set | warnings : *set & ~warnings;
}
