/* punch ipl: from a program to a deck or tape that loads itself. */
#include <string.h>

#include "lib/base/file.h"
#include "lib/base/path.h"
#include "lib/base/utf8.h"
#include "lib/isa/s360_words.h"
#include "lib/loader/loader.h"
#include "lib/media/tape.h"
#include "punch/host/task.h"
#include "punch/trace/i7030.h"
#include "punch/ipl/s360.h"

enum { IDENT_COLUMNS = CARD_COLUMNS - IPL_RECORD_SIZE };

typedef struct {
    const char *output;
    const char *ident;
    const char *supervisor;
    bool tape;
    IplRequest request;
    DeckOptions to;
} Settings;

static const Command IPL = {
    .name = "punch ipl",
    .operands = "PROGRAM",
    .summary = "Makes the shortest deck that loads and starts a linked program, an object that\n"
               "needs no link, or the binary cards of a 7030 program.\n",
    .examples = "  punch ipl lister.obj\n"
                "  punch ipl --cards 2 --ident 'CARD LISTER' -o lister.deck lister.obj\n"
                "  punch ipl --tape -o system.aws system.elf\n",
};

static bool option_card_count(void *field, const OptionValue *value) {
    return option_count(field, value) &&
           (*(uint64_t *)field > 0 || option_reject(value, "a number from 1 up"));
}

static const Option OPTIONS[] = {
    {'o', "output", "DECK", option_text, offsetof(Settings, output),
     "Write to DECK (named after the program)"},
    {0, "cards", "N", option_card_count, offsetof(Settings, request.most_cards),
     "Refuse to take more than N cards"},
    {0, "ident", "TEXT", option_text, offsetof(Settings, ident),
     "Punch TEXT in columns 25-80 of the IPL card"},
    {0, "supervisor", "OBJECT", option_text, offsetof(Settings, supervisor),
     "Load this too, and start it in the program's place"},
    {0, "tape", NULL, option_flag, offsetof(Settings, tape),
     "Write a tape, as a name like DECK.aws also does"},
    {0, "to", "FORMAT", option_deck_format, offsetof(Settings, to.format),
     "The card format to write (ebcdic; cbn for the 7030)"},
    {0, "no-check", NULL, option_flag, offsetof(Settings, request.unchecked),
     "Punch the program whatever `punch check` would say"},
    {0},
};

/* Punches --ident in the columns of the first record that the IPL does not read. */
static bool punch_ident(const char *text, Records *records, Diag *diag) {
    uint8_t *ident = records->bytes.bytes + IPL_RECORD_SIZE;
    for (size_t column = 0; *text; column++) {
        uint32_t character = 0;
        size_t size = utf8_decode(text, strlen(text), &character);
        if (column == IDENT_COLUMNS) {
            diag_usage_error(diag, NOWHERE, "--ident is longer than the %d columns that are free",
                             IDENT_COLUMNS);
            return false;
        }
        ident[column] = CODEPAGES[CODEPAGE_037].to_ebcdic[character & UINT8_MAX];
        if (size == 0 || character > UINT8_MAX || !ebcdic_is_graphic(ident[column])) {
            diag_usage_error(diag, NOWHERE, "character %zu of --ident has no card code",
                             column + 1);
            return false;
        }
        text += size;
    }
    return true;
}

static bool encode_cards(const Records *records, const Settings *settings, Buffer *result,
                         Diag *diag) {
    Deck deck = {0};
    for (size_t offset = 0; offset < records->bytes.size; offset += CARD_COLUMNS)
        deck_add_bytes(&deck, records->bytes.bytes + offset, CARD_COLUMNS);
    bool encoded = deck_encode(&deck, settings->output, &settings->to, result, diag);
    deck_free(&deck);
    return encoded;
}

static bool add_supervisor(Program *program, const Settings *settings, Diag *diag) {
    const char *path = settings->supervisor;
    if (!path)
        return true;
    Buffer contents = {0};
    Program supervisor = {0};
    uint32_t clash = 0;
    bool added = output_check(settings->output, OUTPUT_OF_PROGRAM, path, diag) &&
                 file_read(path, &contents, diag) &&
                 program_read(&supervisor, path, contents.bytes, contents.size, diag);
    if (added && !program_add(program, &supervisor, &clash)) {
        diag_error(diag, IN_FILE(path), "this and %s both have a byte at %06X",
                   settings->request.name, clash);
        diag_remedy(diag, "move the program with link360 --origin");
        added = false;
    }
    program_free(&supervisor);
    buffer_free(&contents);
    return added;
}

static bool punch_s360(const Buffer *input, const Settings *settings, Buffer *result, Diag *diag) {
    Program program = {0};
    Records records = {.medium = settings->tape ? MEDIUM_TAPE : MEDIUM_CARDS};
    bool punched =
        program_read(&program, settings->request.name, input->bytes, input->size, diag) &&
        add_supervisor(&program, settings, diag) &&
        ipl_build(&program, &settings->request, &records, diag) &&
        punch_ident(settings->ident, &records, diag);
    if (punched && settings->tape)
        records_to_tape(&records, settings->output, result);
    else if (punched)
        punched = encode_cards(&records, settings, result, diag);
    records_free(&records);
    program_free(&program);
    return punched;
}

/* Reads the input as a deck, if it is one that the 7030's loader takes. */
static bool read_7030(const Buffer *input, Deck *program) {
    return !program_is_recognised(input->bytes, input->size) &&
           deck_decode(program, "", input->bytes, input->size, NULL, &(Diag){0}) &&
           i7030_deck_recognize(program);
}

static bool punch_7030(const Deck *program, const Settings *settings, Buffer *result, Diag *diag) {
    const char *name = settings->request.name;
    if (settings->tape || *settings->ident || settings->supervisor) {
        diag_usage_error(diag, IN_FILE(name),
                         "--tape, --ident and --supervisor are not for a 7030 program");
        return false;
    }
    if (!loader_is_needed(&program->cards[0])) {
        diag_error(diag, IN_FILE(name), "this 7030 deck does not begin with an origin card");
        diag_remedy(diag, "a deck that has a loader, or is of PUNFUL cards, is loaded as it is");
        return false;
    }
    Deck deck = {0};
    bool punched = loader_make(program, name, 0, &deck, diag);
    size_t loader_cards = deck.count;
    deck_append(&deck, program);
    if (punched && settings->request.most_cards && deck.count > settings->request.most_cards) {
        diag_error(diag, IN_FILE(name), "the program takes %zu cards, of which %zu are its loader",
                   deck.count, loader_cards);
        punched = false;
    }
    DeckOptions to = {.format = settings->to.format ? settings->to.format : DECK_CBN};
    punched = punched && deck_encode(&deck, settings->output, &to, result, diag);
    deck_free(&deck);
    return punched;
}

static void punch_file(const Buffer *input, Settings settings, Diag *diag) {
    Deck binary_cards = {0};
    bool is_7030 = read_7030(input, &binary_cards);
    const char *path = settings.request.name;
    /* A 7030 program comes as a deck, so that name is taken. */
    const char *suffix = settings.tape ? ".aws" : is_7030 ? ".ipl.deck" : ".deck";
    char *default_output = path_default_output(path, suffix);
    settings.output = settings.output ? settings.output : default_output;
    Buffer result = {0};
    if (output_check(settings.output, OUTPUT_OF_PROGRAM, path, diag) &&
        (is_7030 ? punch_7030(&binary_cards, &settings, &result, diag)
                 : punch_s360(input, &settings, &result, diag)))
        command_write(settings.output, &result, !deck_format_is_text(settings.to.format), diag);
    buffer_free(&result);
    free(default_output);
    deck_free(&binary_cards);
}

static bool names_a_tape(const char *path) {
    return path && (path_has_suffix(path, ".aws") || tape_format_of_name(path) != TAPE_AWS);
}

static void punch(const char *path, Settings *settings, Diag *diag) {
    settings->request.name = path;
    settings->tape |= names_a_tape(settings->output);
    Buffer input = {0};
    if (settings->tape && (settings->request.most_cards || settings->to.format))
        diag_usage_error(diag, NOWHERE, "--cards and --to are for cards, not for a tape");
    else if (file_read(path, &input, diag))
        punch_file(&input, *settings, diag);
    buffer_free(&input);
}

Status ipl_command(char *const *words, Diag *diag) {
    Settings settings = {.ident = ""};
    OptionGroup groups[] = {{OPTIONS, &settings}, {0}};
    Arguments operands = {0};
    if (options_read(&IPL, groups, words, &operands, diag))
        punch(operands.items[0], &settings, diag);
    VECTOR_FREE(&operands);
    return diag_status(diag);
}
