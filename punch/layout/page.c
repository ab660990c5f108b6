/* The layout sheet and the table of codes as printed pages. The rows run down panels that stand
 * side by side. */
#include "punch/layout/page.h"

#include <string.h>

#include "lib/base/number.h"
#include "lib/base/path.h"
#include "punch/canvas/paper.h"

enum { PAPER = 0xFFFFFF, INK = 0x1B1B24, FAINT = 0x6E7480, RULE = 0xD5D8DD };
enum { BAND = 0xEEF4EA, BAR = 0x2F4858, KEYCAP = 0xFFF3C9 };

/* The page, in points. */
enum { LEFT = 34, RIGHT = LETTER_WIDTH - 40, TITLE = 46, TOP = 76, BOTTOM = 752, FOOT = 766 };
enum { PANEL_GAP = 12, PAGE_GAP = 18, SHEET_PANELS = 2, CODE_PANELS = 4 };

/* A panel of the sheet, from its left edge. */
enum { COLUMN_END = 23, ADDRESS_AT = 29, CODE_AT = 65, PUNCH_AT = 86, MEANING_AT = 152 };
enum { MEANING_CHARACTERS = 27, PANEL_ROWS = 54, TWO_CARDS_ROWS = 2 * (CARD_COLUMNS + 1) };

/* A panel of the table of codes. */
enum { HOLES_AT = 3, HEX_AT = 69, DECIMAL_END = 101, KEY_AT = 108 };

static const double HAIRLINE = 0.3, LARGEST_TYPE = 7.8;

/* The row that is being set. */
typedef struct {
    Canvas *canvas;
    size_t count; /* of all the pages */
    double x, y;  /* its top left corner */
    double width, height;
    const char *meaning; /* what is left to set of the current field's */
    uint32_t span;       /* and how many rows are left for it */
    bool banded;
    const char *heading; /* of the current card */
} Page;

static void fill(Page *page, double x, double y, double width, double height, uint32_t colour) {
    page->canvas->box(page->canvas, x, y, width, height, &(CanvasPaint){.fill = colour});
}

static void set_text(Page *page, const CanvasStyle *style, double x, double y, const char *text) {
    page->canvas->text(page->canvas, style, x, y, text);
}

static CanvasStyle body_style(const Page *page, uint32_t colour) {
    return (CanvasStyle){
        .size = MIN(LARGEST_TYPE, page->height * 0.78), .colour = colour, .monospace = true};
}

static void set_cell(Page *page, const CanvasStyle *style, double x, const char *text) {
    double baseline = page->y + page->height / 2 + style->size * 0.36;
    set_text(page, style, page->x + x, baseline, text);
}

static void set_keycap(Page *page, double x, const char *key) {
    double side = page->height - 2;
    page->canvas->box(page->canvas, page->x + x, page->y + 1, side, side,
                      &(CanvasPaint){KEYCAP, FAINT, HAIRLINE});
    CanvasStyle style = body_style(page, INK);
    style.bold = true;
    style.alignment = CANVAS_CENTRE;
    set_cell(page, &style, x + side / 2, key);
}

static void begin_page(Page *page, const char *title, const char *name, const char *advice,
                       size_t number) {
    CanvasStyle heading = {.size = 15, .colour = BAR, .bold = true};
    CanvasStyle subject = {.size = 11, .colour = INK, .alignment = CANVAS_RIGHT, .most_width = 280};
    CanvasStyle foot = {.size = 6.5, .colour = FAINT};
    fill(page, 0, 0, LETTER_WIDTH, LETTER_HEIGHT, PAPER);
    set_text(page, &heading, LEFT, TITLE, title);
    set_text(page, &subject, RIGHT, TITLE, name);
    fill(page, LEFT, TITLE + 7, RIGHT - LEFT, 1, BAR);
    set_text(page, &foot, LEFT, FOOT, advice);
    char count[sizeof "Page  of " + 2 * sizeof(GroupedNumber)];
    snprintf(count, sizeof count, "Page %zu of %zu", number, page->count);
    foot.alignment = CANVAS_RIGHT;
    set_text(page, &foot, RIGHT, FOOT, count);
}

/* What stands above a column of a panel. */
typedef struct {
    const char *text;
    double x;
} Caption;

/* Moves to the top of a panel, and sets its captions, which end with {0}. */
static void begin_panel(Page *page, size_t panel, size_t panels, const Caption *captions) {
    double pitch = (double)(RIGHT - LEFT + PANEL_GAP) / (double)panels;
    page->width = pitch - PANEL_GAP;
    page->x = LEFT + (double)panel * pitch;
    page->y = TOP;
    CanvasStyle style = {.size = 6.2, .colour = FAINT, .bold = true};
    for (; captions->text; captions++)
        set_text(page, &style, page->x + captions->x, TOP - 4, captions->text);
    fill(page, page->x, TOP - HAIRLINE, page->width, HAIRLINE, FAINT);
}

static void begin_row(Page *page) {
    if (page->banded)
        fill(page, page->x, page->y, page->width, page->height, BAND);
}

/* Sets as much of a field's meaning as a row holds, or all that is left on its last row. */
static void set_meaning(Page *page) {
    const char *text = page->meaning;
    size_t length = strlen(text);
    if (page->span > 1 && length > MEANING_CHARACTERS) {
        length = MEANING_CHARACTERS;
        while (length > 0 && text[length] != ' ')
            length--;
        length = length > 0 ? length : strcspn(text, " ");
    }
    Buffer line = {0};
    buffer_add(&line, text, length);
    CanvasStyle style = body_style(page, INK);
    style.size *= 0.86;
    style.most_width = page->width - MEANING_AT - 2;
    set_cell(page, &style, MEANING_AT, buffer_text(&line));
    buffer_free(&line);
    page->meaning += length + strspn(text + length, " ");
}

static void set_punching(Page *page, const Row *row) {
    CanvasStyle style = body_style(page, row->holes[0] ? INK : FAINT);
    style.bold = row->holes[0] != '\0';
    style.most_width = MEANING_AT - PUNCH_AT - 7;
    if (row->key.text[0] && row->key.text[0] != ' ')
        set_keycap(page, PUNCH_AT, row->key.text);
    else
        set_cell(page, &style, PUNCH_AT, row->key.text[0] ? "blank" : row->holes);
}

static void set_heading(Page *page, const Row *row) {
    fill(page, page->x, page->y, page->width, page->height, BAR);
    CanvasStyle style = {.size = body_style(page, PAPER).size, .colour = PAPER, .bold = true};
    set_cell(page, &style, 4, row->meaning);
    page->heading = row->meaning;
    page->banded = true;
}

/* Says above a panel which card it carries on with. */
static void set_continuation(Page *page) {
    Buffer note = {0};
    buffer_printf(&note, "%.*s, continued", (int)strcspn(page->heading, ":"), page->heading);
    CanvasStyle style = {.size = 6.2, .colour = BAR, .alignment = CANVAS_RIGHT, .most_width = 70};
    set_text(page, &style, page->x + page->width, TOP - 4, buffer_text(&note));
    buffer_free(&note);
}

static void set_column(Page *page, const Row *row) {
    bool starts_field = row->span > 0 || page->span == 0;
    if (starts_field) {
        page->meaning = row->meaning ? row->meaning : "";
        page->span = MAX(row->span, 1);
        page->banded = !page->banded;
        page->canvas->searchable(page->canvas, page->x + MEANING_AT, page->y + page->height,
                                 page->width - MEANING_AT, LARGEST_TYPE, page->meaning);
    }
    begin_row(page);
    static const double DIVIDERS[] = {ADDRESS_AT, CODE_AT, PUNCH_AT, MEANING_AT};
    for (size_t i = 0; i < COUNT_OF(DIVIDERS); i++)
        fill(page, page->x + DIVIDERS[i] - 3, page->y, HAIRLINE, page->height, RULE);
    fill(page, page->x, page->y, starts_field ? page->width : MEANING_AT - 3, HAIRLINE, RULE);

    CanvasStyle plain = body_style(page, INK), faint = body_style(page, FAINT), number = plain;
    number.alignment = CANVAS_RIGHT;
    number.most_width = COLUMN_END - 2;
    plain.most_width = PUNCH_AT - CODE_AT - 5;
    faint.most_width = CODE_AT - ADDRESS_AT - 5;
    set_cell(page, &number, COLUMN_END, row->column);
    set_cell(page, &faint, ADDRESS_AT, row->address);
    set_cell(page, &plain, CODE_AT, row->code);
    set_punching(page, row);
    set_meaning(page);
    page->span--;
}

bool sheet_as_pages(const Rows *rows, const char *name, Canvas *canvas, Diag *diag) {
    static const Caption CAPTIONS[] = {{"COL.", 7},
                                       {"ADDRESS", ADDRESS_AT - 2},
                                       {"CODE", CODE_AT - 2},
                                       {"KEY OR HOLES", PUNCH_AT},
                                       {"MEANING", MEANING_AT},
                                       {0}};
    size_t count = rows->list.count, a_panel = PANEL_ROWS;
    if (count <= TWO_CARDS_ROWS)
        a_panel = MAX(a_panel, ROUND_UP(count, SHEET_PANELS) / SHEET_PANELS);
    size_t a_page = a_panel * SHEET_PANELS;
    Page page = {.canvas = canvas,
                 .count = ROUND_UP(count, a_page) / a_page,
                 .height = (double)(BOTTOM - TOP) / (double)a_panel,
                 .heading = ""};
    if (!canvas->begin(canvas, (CanvasPages){LETTER_WIDTH, LETTER_HEIGHT, PAGE_GAP, page.count},
                       diag))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && i % a_page == 0)
            canvas->turn_page(canvas);
        if (i % a_page == 0)
            begin_page(&page, "Keypunch layout sheet", path_name(name),
                       "Press the key shown. For a list of holes, hold MULT PCH down while you "
                       "press each row's key (12 is &, 11 is -), then release it.",
                       i / a_page + 1);
        if (i % a_panel == 0)
            begin_panel(&page, i % a_page / a_panel, SHEET_PANELS, CAPTIONS);
        if (i % a_panel == 0 && rows->list.items[i].kind != ROW_HEADING)
            set_continuation(&page);
        if (rows->list.items[i].kind == ROW_HEADING)
            set_heading(&page, &rows->list.items[i]);
        else
            set_column(&page, &rows->list.items[i]);
        page.y += page.height;
    }
    return canvas->end(canvas, diag);
}

bool codes_as_page(const Rows *rows, Canvas *canvas, Diag *diag) {
    static const Caption CAPTIONS[] = {
        {"HOLES", HOLES_AT}, {"HEX", HEX_AT - 2}, {"DEC.", DECIMAL_END - 15}, {"KEY", KEY_AT}, {0}};
    enum { ROWS_A_BAND = 4 };
    size_t a_panel = rows->list.count / CODE_PANELS;
    Page page = {.canvas = canvas, .count = 1, .height = (double)(BOTTOM - TOP) / (double)a_panel};
    if (!canvas->begin(canvas, (CanvasPages){LETTER_WIDTH, LETTER_HEIGHT, 0, 1}, diag))
        return false;
    begin_page(&page, "EBCDIC card codes", "in card-row order",
               "To read a column, find its zone holes (12, 11, 0), then its digit from 1 to 7, "
               "then 8 and 9. The keys are those of the 029.",
               1);
    CanvasStyle plain = body_style(&page, INK), bold = plain, number = body_style(&page, FAINT);
    bold.bold = true;
    number.alignment = CANVAS_RIGHT;
    for (size_t i = 0; i < rows->list.count; i++) {
        const Row *row = &rows->list.items[i];
        if (i % a_panel == 0)
            begin_panel(&page, i / a_panel, CODE_PANELS, CAPTIONS);
        page.banded = i / ROWS_A_BAND % 2;
        begin_row(&page);
        set_cell(&page, &plain, HOLES_AT, row->holes[0] ? row->holes : "no holes");
        set_cell(&page, &bold, HEX_AT, row->code);
        set_cell(&page, &number, DECIMAL_END, row->column);
        if (row->key.text[0])
            set_keycap(&page, KEY_AT + 2, row->key.text);
        page.y += page.height;
    }
    return canvas->end(canvas, diag);
}
