/* punch layout: the sheet to take to the keypunch. */
#include "punch/layout/sheet.h"

typedef enum { LAYOUT_TEXT, LAYOUT_JSON, LAYOUT_PDF, LAYOUT_SVG, LAYOUT_BY_NAME } LayoutFormat;

static const char *const SUFFIXES[] = {".txt", ".json", ".pdf", ".svg"};
static const size_t MOST_CARDS[] = {MOST_CARDS_AS_TEXT, MOST_CARDS_AS_TEXT, MOST_CARDS_AS_PDF,
                                    MOST_CARDS_AS_SVG};

typedef struct {
    const char *output;
    LayoutFormat format;
    CardRange range;
    bool blank, codes;
    DeckOptions deck;
} Settings;

static const Command LAYOUT = {
    .name = "punch layout",
    .operands = "[DECK]",
    .summary = "Lists each column of a deck with its address, its byte, the key to press or\n"
               "the holes to multipunch, and the instruction or CCW that it belongs to.\n",
    .examples = "  punch layout lister.deck\n"
                "  punch layout -o sheet.pdf lister.deck\n"
                "  punch layout --codes -o codes.pdf\n",
};

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output),
     "Write to OUT (standard output)"},
    {'f', "format", "text|json|pdf|svg", option_choice, offsetof(Settings, format),
     "What to write (as OUT's suffix says, or else text)"},
    {0, "range", "FIRST[-LAST]", option_card_range, offsetof(Settings, range), "Only these cards"},
    {0, "blank", NULL, option_flag, offsetof(Settings, blank), "An empty sheet for two cards"},
    {0, "codes", NULL, option_flag, offsetof(Settings, codes),
     "The table of all 256 codes, in card-row order"},
    {0},
};

static CanvasFormat canvas_format(LayoutFormat format) {
    return format == LAYOUT_PDF ? CANVAS_PDF : CANVAS_SVG;
}

static void lay_out_codes(LayoutFormat format, Buffer *result, Diag *diag) {
    Rows rows = {0};
    rows_add_codes(&rows);
    if (format == LAYOUT_TEXT)
        codes_as_text(&rows, result);
    else if (format == LAYOUT_JSON)
        codes_as_json(result);
    else
        codes_as_page(&rows, canvas_format(format), result, diag);
    rows_free(&rows);
}

static void lay_out_blank(LayoutFormat format, Buffer *result, Diag *diag) {
    Rows rows = {0};
    rows_add_blank_sheet(&rows);
    if (format == LAYOUT_TEXT)
        sheet_as_text(&rows, result);
    else if (format == LAYOUT_JSON)
        diag_usage_error(diag, NOWHERE, "a blank sheet is for printing, and has no JSON form");
    else
        sheet_as_pages(&rows, "Program: ______________________________", canvas_format(format),
                       result, diag);
    rows_free(&rows);
}

static void lay_out_sheet(const Sheet *sheet, LayoutFormat format, Buffer *result, Diag *diag) {
    if (format == LAYOUT_JSON) {
        sheet_as_json(sheet, result);
        return;
    }
    Rows rows = {0};
    for (size_t card = sheet->range.first - 1; card < sheet->range.last; card++) {
        rows_add_card(&rows, sheet, card);
        if (format == LAYOUT_TEXT) {
            sheet_as_text(&rows, result);
            rows_free(&rows);
        }
    }
    if (format != LAYOUT_TEXT)
        sheet_as_pages(&rows, sheet->name, canvas_format(format), result, diag);
    rows_free(&rows);
}

static void lay_out_deck(const char *path, Settings *settings, Buffer *result, Diag *diag) {
    Deck deck = {0};
    if (command_read_deck(&deck, path, (PlannedOutput){settings->output, OUTPUT_OF_REPORT},
                          &settings->deck, diag) &&
        card_range_resolve(&settings->range, &deck, MOST_CARDS[settings->format], path, diag)) {
        Sheet sheet;
        sheet_open(&sheet, &deck, path, settings->range, diag);
        lay_out_sheet(&sheet, settings->format, result, diag);
        sheet_close(&sheet);
    }
    deck_free(&deck);
}

static void lay_out(const Arguments *operands, Settings *settings, Diag *diag) {
    if (settings->format == LAYOUT_BY_NAME)
        settings->format = command_format_of(settings->output, SUFFIXES, COUNT_OF(SUFFIXES), diag);
    Buffer result = {0};
    if (operands->count + settings->blank + settings->codes != 1)
        diag_usage_error(diag, NOWHERE, "layout needs one of DECK, --blank and --codes");
    else if (settings->codes)
        lay_out_codes(settings->format, &result, diag);
    else if (settings->blank)
        lay_out_blank(settings->format, &result, diag);
    else
        lay_out_deck(operands->items[0], settings, &result, diag);
    if (diag_status(diag) == STATUS_OK)
        command_write(settings->output, &result, settings->format == LAYOUT_PDF, diag);
    buffer_free(&result);
}

Status layout_command(char *const *words, Diag *diag) {
    Settings settings = {.format = LAYOUT_BY_NAME};
    OptionGroup groups[] = {{OPTIONS, &settings},
                            {DECK_OPTIONS, &settings.deck},
                            {TEXT_OPTIONS, &settings.deck.text},
                            {0}};
    Arguments operands = {0};
    if (options_read(&LAYOUT, groups, words, &operands, diag))
        lay_out(&operands, &settings, diag);
    VECTOR_FREE(&operands);
    return diag_status(diag);
}
