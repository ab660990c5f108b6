/* The form of messages, and command lines. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/base/diag.h"
#include "lib/base/options.h"

Test(diag, shows_place_line_caret_and_remedy) {
    Buffer said = {0};
    Diag diag = {.tool = "asm360", .capture = &said};
    diag_error(&diag, (Place){"a.asm", 12, 5, 3, "¬\tL BAD\033"}, "%s is undefined", "BAD");
    diag_remedy(&diag, "define it");
    diag_warning(&diag, NOWHERE, "nothing to do");
    cr_assert_str_eq(buffer_text(&said), "a.asm:12:5: error: BAD is undefined\n"
                                         "   12 | ¬\tL BAD?\n"
                                         "      |  \t  ^~~\n"
                                         "remedy: define it\n"
                                         "asm360: warning: nothing to do\n");
    cr_assert_eq(diag_status(&diag), STATUS_FAILED);
    buffer_free(&said);
}

typedef struct {
    const char *output, *dependencies;
    uint32_t format;
    uint64_t origin;
    bool map;
} Settings;

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output), ""},
    {'f', NULL, "deck|elf|bin", option_choice, offsetof(Settings, format), ""},
    {0, "origin", "N", option_count, offsetof(Settings, origin), ""},
    {'M', NULL, NULL, option_flag, offsetof(Settings, map), ""},
    {0, "-MF", "FILE", option_text, offsetof(Settings, dependencies), ""},
    {0},
};

static const Command COMMAND = {.name = "tool", .operands = "SOURCE"};

Test(options, takes_values_in_every_spelling_and_order) {
    char *words[] = {"-fbin", "--origin=76", "-o", "-", "-MF", "x.d", "--", "-odd", NULL};
    Settings settings = {0};
    Arguments operands = {0};
    cr_assert(options_read(&COMMAND, (OptionGroup[]){{OPTIONS, &settings}, {0}}, words, &operands,
                           &(Diag){0}));
    cr_assert(settings.format == 2 && settings.origin == 76 && !settings.map);
    cr_assert_str_eq(settings.output, "-");
    cr_assert_str_eq(settings.dependencies, "x.d");
    cr_assert_str_eq(operands.items[0], "-odd");
    VECTOR_FREE(&operands);
}

Test(options, explains_each_kind_of_wrong_usage) {
    const struct {
        char *words[4];
        const char *message;
    } cases[] = {
        {{"a", "--orign"}, "did you mean --origin?"},
        {{"a", "--out", "b"}, "there is no option --out"},
        {{"a", "-o"}, "--output needs OUT"},
        {{"a", "-f", "coff"}, "-f needs deck, elf or bin, not 'coff'"},
        {{"a", "--origin", "xyz"}, "--origin needs a whole number"},
        {{"-M"}, "SOURCE is missing"},
        {{"a", "b"}, "'b' is one operand too many"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer said = {0};
        Diag diag = {.capture = &said};
        Arguments operands = {0};
        OptionGroup groups[] = {{OPTIONS, &(Settings){0}}, {0}};
        cr_assert_not(options_read(&COMMAND, groups, cases[i].words, &operands, &diag));
        cr_assert_eq(diag_status(&diag), STATUS_USAGE);
        cr_assert(strstr(buffer_text(&said), cases[i].message), "%s", buffer_text(&said));
        VECTOR_FREE(&operands);
        buffer_free(&said);
    }
}

Test(diag, a_log_keeps_messages_as_data) {
    DiagLog log = {0};
    Diag diag = {.log = &log};
    char line[] = "         LR    1,16";
    diag_error(&diag, (Place){"a.asm", 3, 18, 2, line}, "there is no register %d", 16);
    diag_note(&diag, NOWHERE, "more");
    diag_remedy(&diag, "use 0 to 15");
    diag_remedy(&diag, "or LA");
    line[0] = '*';
    cr_assert_eq(log.messages.count, 2);
    const DiagMessage *error = &log.messages.items[0];
    cr_assert_eq(error->severity, SEVERITY_ERROR);
    cr_assert(error->place.line == 3 && error->place.column == 18 && error->place.width == 2);
    cr_assert_str_eq(error->place.text, "         LR    1,16");
    cr_assert_str_eq(error->text, "there is no register 16");
    cr_assert_str_eq(error->remedy, "use 0 to 15\nor LA");
    cr_assert_null(log.messages.items[1].remedy);
    diag_log_free(&log);
}
