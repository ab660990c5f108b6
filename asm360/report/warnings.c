/* The table of warnings, and the -W option. */
#include "asm360/report/warnings.h"

#include <string.h>

#include "lib/base/warning_option.h"

static const struct {
    const char *name;
    bool ibms;
} KNOWN[WARNING_COUNT] = {
    [WARNING_AFTER_END] = {"after-end", false},
    [WARNING_ALIGNMENT] = {"alignment", true},
    [WARNING_AMPERSAND] = {"ampersand", true},
    [WARNING_ATTRIBUTE] = {"attribute", true},
    [WARNING_CCW] = {"ccw", false},
    [WARNING_COMPLEX] = {"complex", true},
    [WARNING_CONTINUATION] = {"continuation", true},
    [WARNING_DECIMAL] = {"decimal", false},
    [WARNING_DROP] = {"drop", true},
    [WARNING_GLOBAL] = {"global", true},
    [WARNING_IGNORED] = {"ignored", true},
    [WARNING_MNOTE] = {"mnote", true},
    [WARNING_NO_END] = {"missing-end", true},
    [WARNING_NO_VALUE] = {"missing-value", true},
    [WARNING_OVERFLOW] = {"overflow", true},
    [WARNING_PARENTHESIS] = {"parenthesis", true},
    [WARNING_SEQUENCE] = {"sequence", true},
    [WARNING_SUBSCRIPT] = {"subscript", true},
    [WARNING_SUBSTRING] = {"substring", true},
    [WARNING_TRUNCATED] = {"truncated", false},
    [WARNING_UNDEFINED] = {"undefined", true},
    [WARNING_Y_ADDRESS] = {"y-address", true},
};

const char *warning_name(Warning warning) {
    return KNOWN[warning].name;
}

bool warning_is_ibms(Warning warning) {
    return KNOWN[warning].ibms;
}

static bool set_flags(bool flags[WARNING_COUNT], const char *name, bool value) {
    bool known = false;
    for (size_t i = 0; i < WARNING_COUNT; i++) {
        if (strcmp(name, "all") == 0 || strcmp(name, KNOWN[i].name) == 0) {
            flags[i] = value;
            known = true;
        }
    }
    return known;
}

bool warning_set(Warnings *warnings, const char *option) {
    WarningOption parsed = warning_option_parse(option);
    if (strcmp(parsed.name, "no-end") == 0 || strcmp(parsed.name, "end") == 0)
        parsed.name = KNOWN[WARNING_NO_END].name; /* its other name */
    if (parsed.about_errors)
        return set_flags(warnings->is_error, parsed.name, parsed.on);
    return set_flags(warnings->off, parsed.name, !parsed.on);
}
