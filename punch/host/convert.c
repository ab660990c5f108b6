/* punch convert: from one card format to another. */
#include "punch/host/task.h"

typedef struct {
    const char *output;
    DeckFormat to;
    DeckOptions from;
} Settings;

static const Command CONVERT = {
    .name = "punch convert",
    .operands = "DECK",
    .summary = "Writes a deck in another format, unless that would lose holes. The formats are\n"
               "ebcdic, text, text-026, text-026-fortran, bin, cbn, h80, hex and punches.\n",
    .examples = "  punch convert --to ebcdic -o data.deck data.txt\n"
                "  punch convert --to punches lister.deck\n"
                "  punch convert --from text-026-fortran --to h80 -o old.h80 old.f\n",
};

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output),
     "Write to OUT (standard output)"},
    {0, "to", "FORMAT", option_deck_format, offsetof(Settings, to), "The format to write"},
    {0},
};

static void convert(const char *path, const Settings *settings, Diag *diag) {
    if (settings->to == DECK_BY_CONTENT) {
        diag_usage_error(diag, NOWHERE, "convert needs --to FORMAT");
        diag_remedy(diag, "`punch convert --help` lists the formats");
        return;
    }
    Deck deck = {0};
    Buffer result = {0};
    DeckOptions to = {.format = settings->to, .text = settings->from.text};
    if (command_read_deck(&deck, path, (PlannedOutput){settings->output, OUTPUT_OF_DATA},
                          &settings->from, diag) &&
        deck_encode(&deck, path, &to, &result, diag))
        command_write(settings->output, &result, !deck_format_is_text(to.format), diag);
    buffer_free(&result);
    deck_free(&deck);
}

Status convert_command(char *const *words, Diag *diag) {
    Settings settings = {0};
    OptionGroup groups[] = {{OPTIONS, &settings},
                            {DECK_OPTIONS, &settings.from},
                            {TEXT_OPTIONS, &settings.from.text},
                            {0}};
    Arguments operands = {0};
    if (options_read(&CONVERT, groups, words, &operands, diag))
        convert(operands.items[0], &settings, diag);
    VECTOR_FREE(&operands);
    return diag_status(diag);
}
