/* punch draw: pictures of cards. */
#include "punch/host/task.h"
#include "punch/draw/draw.h"

typedef enum { DRAW_TEXT, DRAW_SVG, DRAW_PNG, DRAW_PDF, DRAW_BY_NAME } DrawFormat;

static const char *const SUFFIXES[] = {".txt", ".svg", ".png", ".pdf"};
static const size_t MOST_CARDS[] = {MOST_CARDS_AS_TEXT, MOST_CARDS_AS_SVG, SIZE_MAX,
                                    MOST_CARDS_AS_PDF};
static const CanvasFormat CANVAS_FORMATS[] = {
    [DRAW_SVG] = CANVAS_SVG, [DRAW_PNG] = CANVAS_PNG, [DRAW_PDF] = CANVAS_PDF};

typedef struct {
    const char *output;
    DrawFormat format;
    CardRange range;
    DeckOptions deck;
} Settings;

static const Command DRAW = {
    .name = "punch draw",
    .operands = "DECK",
    .summary = "Draws cards as they look. The pictures are true to size, so that a real card can\n"
               "be laid on the printout.\n",
    .examples = "  punch draw lister.deck\n"
                "  punch draw --range 2 -o program.svg lister.deck\n",
};

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output),
     "Write to OUT (standard output)"},
    {'f', "format", "text|svg|png|pdf", option_choice, offsetof(Settings, format),
     "What to write (as OUT's suffix says, or else text)"},
    {0, "range", "FIRST[-LAST]", option_card_range, offsetof(Settings, range), "Only these cards"},
    {0},
};

static void draw(const Deck *deck, const char *path, Settings *settings, Diag *diag) {
    DrawFormat format = settings->format;
    if (format == DRAW_BY_NAME)
        format = command_format_of(settings->output, SUFFIXES, COUNT_OF(SUFFIXES), diag);
    if (diag_status(diag) != STATUS_OK ||
        !card_range_resolve(&settings->range, deck, MOST_CARDS[format], path, diag))
        return;
    const Card *cards = deck->cards + settings->range.first - 1;
    size_t count = settings->range.last - settings->range.first + 1;
    Buffer result = {0};
    for (size_t i = 0; format == DRAW_TEXT && i < count; i++)
        draw_as_text(&cards[i], &result);
    if (format == DRAW_TEXT || draw_as_picture(cards, count, CANVAS_FORMATS[format], &result, diag))
        command_write(settings->output, &result, format == DRAW_PNG || format == DRAW_PDF, diag);
    buffer_free(&result);
}

Status draw_command(char *const *words, Diag *diag) {
    Settings settings = {.format = DRAW_BY_NAME};
    OptionGroup groups[] = {{OPTIONS, &settings},
                            {DECK_OPTIONS, &settings.deck},
                            {TEXT_OPTIONS, &settings.deck.text},
                            {0}};
    Arguments operands = {0};
    Deck deck = {0};
    if (options_read(&DRAW, groups, words, &operands, diag) &&
        command_read_deck(&deck, operands.items[0],
                          (PlannedOutput){settings.output, OUTPUT_OF_REPORT}, &settings.deck, diag))
        draw(&deck, operands.items[0], &settings, diag);
    deck_free(&deck);
    VECTOR_FREE(&operands);
    return diag_status(diag);
}
