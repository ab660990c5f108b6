/* punch dump: explains an object deck, or turns a program or an IPL deck back into source. */
#include <string.h>

#include "lib/base/file.h"
#include "lib/base/memory.h"
#include "lib/object/elf_read.h"
#include "lib/object/object_file.h"
#include "punch/host/task.h"
#include "punch/dump/dump.h"
#include "punch/trace/i7030.h"

typedef enum { DUMP_BY_CONTENT, DUMP_CARDS, DUMP_SOURCE, DUMP_IMAGES } DumpFormat;

typedef struct {
    const char *output;
    DumpFormat format;
    DeckOptions from;
} Settings;

static const Command DUMP = {
    .name = "punch dump",
    .operands = "FILE",
    .summary = "Explains an object deck card by card. Turns a program or an IPL deck into source\n"
               "that assembles to the same bytes. Disassembles the binary cards of the 7030.\n",
    .examples = "  punch dump lister.obj\n"
                "  punch dump -o again.asm lister.deck\n"
                "  punch dump -f source lister.obj\n",
};

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output),
     "Write to OUT (standard output)"},
    {'f', "format", "auto|cards|source|images", option_choice, offsetof(Settings, format),
     "Explain object cards, disassemble the program, or disassemble whole cards (auto)"},
    {0},
};

static uint8_t *marks_of(const Program *program, const SourceMap *map) {
    uint8_t *marks = memory_new(program->high - program->low + 1, 1);
    VECTOR_EACH (line, &map->lines) {
        if (line->address < program->low || line->address + line->length > program->high)
            continue;
        uint8_t *first = memset(marks + (line->address - program->low), MARK_DATA, line->length);
        if (line->content != CONTENT_DATA)
            *first = line->content == CONTENT_CCW ? MARK_CCW : MARK_INSTRUCTION;
    }
    return marks;
}

static bool dump_module(Buffer *out, const Module *module, Diag *diag) {
    Program program;
    bool good = program_from_module(&program, module, diag);
    if (good) {
        SourceMap map = {0};
        source_map_from_module(&map, module);
        uint8_t *marks = marks_of(&program, &map);
        dump_source(out, &program, marks, &map);
        free(marks);
        source_map_free(&map);
    }
    program_free(&program);
    return good;
}

/* An ELF file is explained as the deck that would hold it. */
static bool dump_as_cards(Buffer *out, const Module *module, Diag *diag) {
    Buffer cards = {0};
    bool good = module_write_deck(module, &cards, diag);
    if (good) {
        buffer_add_text(out, "As an object deck, this would be:\n");
        dump_object_cards(out, cards.bytes, cards.size / OBJECT_CARD_SIZE);
    }
    buffer_free(&cards);
    return good;
}

/* An object that needs a link has no source of the same bytes, so by default it is explained. */
static void dump_elf(Buffer *out, const char *path, const Buffer *content, DumpFormat format,
                     Diag *diag) {
    ObjectFile file = {0};
    Diag silent = {0};
    if (format == DUMP_IMAGES) {
        diag_error(diag, IN_FILE(path), "this is ELF, and has no card images");
    } else if (object_file_read(&file, path, content->bytes, content->size, (ObjectOptions){0},
                                diag)) {
        const Module *module = file.modules.items;
        if (format == DUMP_CARDS)
            dump_as_cards(out, module, diag);
        else if (format == DUMP_SOURCE ||
                 !(dump_module(out, module, &silent) || dump_as_cards(out, module, &silent)))
            dump_module(out, module, diag);
    }
    object_file_free(&file);
}

static void dump_object_deck(Buffer *out, const char *path, const Buffer *cards, DumpFormat format,
                             Diag *diag) {
    size_t count = cards->size / OBJECT_CARD_SIZE;
    if (format != DUMP_SOURCE)
        dump_object_cards(out, cards->bytes, count);
    ObjectFile file = {0};
    if (object_deck_read(&file, path, cards->bytes, count, (ObjectOptions){0}, diag) &&
        format == DUMP_SOURCE) {
        if (file.modules.count == 1)
            dump_module(out, file.modules.items, diag);
        else
            diag_error(diag, IN_FILE(path),
                       "the deck has %zu modules; link them into one with link360",
                       file.modules.count);
    }
    object_file_free(&file);
}

static void dump_deck(Buffer *out, const char *path, const Deck *deck, DumpFormat format,
                      Diag *diag) {
    Records records = records_from_deck(deck);
    bool is_object = object_deck_is_recognised(records.bytes.bytes, records.bytes.size);
    if (!is_object && format != DUMP_IMAGES && i7030_deck_recognize(deck))
        i7030_deck_dump(deck, out);
    else if (format == DUMP_CARDS || (is_object && format != DUMP_IMAGES))
        dump_object_deck(out, path, &records.bytes, format, diag);
    else
        dump_ipl_deck(out, &records, path, format == DUMP_IMAGES, diag);
    records_free(&records);
}

/* On standard output a damaged deck is explained all the same, since that shows the damage. */
static void dump(const char *path, const Settings *settings, Diag *diag) {
    Buffer content = {0};
    Buffer out = {0};
    Deck deck = {0};
    if (output_check(settings->output, OUTPUT_OF_SOURCE, path, diag) &&
        file_read(path, &content, diag)) {
        if (elf_is_recognised(content.bytes, content.size))
            dump_elf(&out, path, &content, settings->format, diag);
        else if (command_decode_deck(&deck, path, &content, &settings->from, diag))
            dump_deck(&out, path, &deck, settings->format, diag);
    }
    if (diag->errors == 0 || (!settings->output && out.size > 0))
        command_write(settings->output, &out, false, diag);
    deck_free(&deck);
    buffer_free(&out);
    buffer_free(&content);
}

Status dump_command(char *const *words, Diag *diag) {
    Settings settings = {0};
    OptionGroup groups[] = {{OPTIONS, &settings},
                            {DECK_OPTIONS, &settings.from},
                            {TEXT_OPTIONS, &settings.from.text},
                            {0}};
    Arguments operands = {0};
    if (options_read(&DUMP, groups, words, &operands, diag))
        dump(operands.items[0], &settings, diag);
    VECTOR_FREE(&operands);
    return diag_status(diag);
}
