/* Puts into words what each column of a deck is for. */
#include "punch/layout/sheet.h"

#include <inttypes.h>
#include <string.h>

#include "lib/isa/i7030_disassemble.h"
#include "lib/isa/s360_disassemble.h"

/* Returns false for a deck that is meant to load, and would not. */
static bool follow(Sheet *sheet) {
    Diag silent = {0};
    if (sheet->is_7030) {
        sheet->binary = i7030_deck_open(sheet->deck);
        return i7030_deck_check(sheet->deck, sheet->name, &silent);
    }
    sheet->records = records_from_deck(sheet->deck);
    sheet->trace = (Trace){.records = &sheet->records, .name = sheet->name, .diag = &silent};
    bool sound = trace_run(&sheet->trace);
    sheet->trace.diag = NULL;
    sheet->loads = trace_is_ipl(&sheet->trace);
    return sound || !sheet->loads;
}

void sheet_open(Sheet *sheet, const Deck *deck, const char *name, CardRange range, Diag *diag) {
    *sheet =
        (Sheet){.deck = deck, .name = name, .range = range, .is_7030 = i7030_deck_recognize(deck)};
    if (!follow(sheet)) {
        diag_warning(diag, IN_FILE(name), "these cards will not work as they are");
        diag_remedy(diag, "run `punch check` on them before you punch any");
    }
}

void sheet_close(Sheet *sheet) {
    if (sheet->is_7030)
        i7030_deck_close(&sheet->binary);
    trace_free(&sheet->trace);
    records_free(&sheet->records);
}

static Fate fate_of(const Sheet *sheet, size_t card, size_t column) {
    return sheet->loads ? sheet->trace.fates[card * CARD_COLUMNS + column] : (Fate){0};
}

bool sheet_address(const Sheet *sheet, size_t card, size_t column, uint32_t *address) {
    if (sheet->is_7030)
        return i7030_column_address(&sheet->binary, card, column, address);
    Fate fate = fate_of(sheet, card, column);
    *address = fate.address;
    return fate.loaded;
}

static const char *describe_field(const Field *field, Arena *arena) {
    char words[S360_WORDS_SIZE];
    switch (field->kind) {
    case FIELD_PSW:
        return arena_printf(arena, "PSW: %s", psw_describe(psw_decode(field->bytes), words));
    case FIELD_CAW:
        return arena_printf(arena, "CAW: the CCW is at %06" PRIX32,
                            caw_decode(field->bytes).address);
    case FIELD_INSTRUCTION:
        s360_disassemble(field->bytes, field->length, S360_ARCH_360, words);
        return arena_printf(arena, "%s", words);
    default:
        return arena_printf(arena, "%sCCW: %s", field->kind == FIELD_IPL_CCW ? "IPL " : "",
                            ccw_describe(ccw_decode(field->bytes), field->reached, words));
    }
}

static Row column_row(size_t column, Holes holes) {
    Row row = {.kind = ROW_COLUMN, .key = keypunch_key(holes)};
    snprintf(row.column, sizeof row.column, "%u", (uint8_t)(column + 1));
    uint8_t byte = 0;
    if (holes_to_byte(holes, &byte))
        snprintf(row.code, sizeof row.code, "%02X", byte);
    if (!row.key.text[0])
        holes_name(holes, row.holes);
    return row;
}

/* A word for some columns, and their text if they are all characters. */
static const char *describe_data(const char *word, const Holes *columns, size_t count,
                                 Arena *arena) {
    Buffer text = {0};
    size_t characters = 0;
    for (size_t i = 0; i < count; i++) {
        Character character = keypunch_character(columns[i]);
        characters += character.text[0] != '\0';
        buffer_add_text(&text, character.text);
    }
    const char *spelt = buffer_text(&text);
    if (characters == count && spelt[strspn(spelt, " ")])
        word = arena_printf(arena, "%s: %s", word, spelt);
    buffer_free(&text);
    return word;
}

/* Gives each run of columns that is one field, or that the IPL passes over, its meaning. */
static void explain_s360(Row *row, size_t count, const Sheet *sheet, size_t card, Arena *words) {
    bool is_read = sheet->loads && card < sheet->trace.records_read;
    for (size_t column = 0, span = 0; column < count; column += span) {
        Fate fate = fate_of(sheet, card, column);
        for (span = 1; column + span < count; span++) {
            Fate next = fate_of(sheet, card, column + span);
            if (next.field != fate.field || next.loaded != fate.loaded)
                break;
        }
        row[column].span = (uint32_t)span;
        if (fate.field)
            row[column].meaning = describe_field(&sheet->trace.fields.items[fate.field - 1], words);
        else
            row[column].meaning =
                describe_data(is_read && !fate.loaded ? "not loaded" : "data",
                              sheet->deck->cards[card].columns + column, span, words);
    }
}

/* A 7030 card holds bits, not bytes, so its columns are shown in octal. */
static void explain_7030(Row *row, size_t count, const Sheet *sheet, size_t card, Arena *words) {
    const char *meanings[CARD_COLUMNS];
    i7030_column_meanings(&sheet->binary, card, meanings, words);
    Row *field = row;
    for (size_t column = 0; column < count; column++) {
        snprintf(row[column].code, sizeof row->code, "%04o",
                 sheet->deck->cards[card].columns[column] & HOLES_ALL);
        row[column].meaning = meanings[column];
        field = meanings[column] ? &row[column] : field;
        field->span++;
    }
}

static void write_address(Row *row, const Sheet *sheet, uint32_t address) {
    char text[I7030_TEXT_SIZE];
    if (sheet->is_7030)
        snprintf(row->address, sizeof row->address, "%.9s", i7030_address_text(address, text));
    else
        snprintf(row->address, sizeof row->address, "%06" PRIX32, address);
}

static const char *card_role(const Sheet *sheet, size_t card) {
    if (sheet->is_7030)
        return i7030_card_role(&sheet->binary, card);
    if (!sheet->loads)
        return "";
    if (card == 0)
        return "IPL card";
    if (card >= sheet->trace.records_read)
        return sheet->trace.is_loaded ? "data card" : "";
    size_t start = card * CARD_COLUMNS;
    if (!trace_is_ipl_ccw(&sheet->trace, start))
        return "program card";
    bool is_shared = !trace_holds_no_program(&sheet->trace, start, start + CARD_COLUMNS);
    return is_shared ? "loader and program card" : "loader card";
}

/* How many columns must be shown: all but the blanks at the end that are part of no field. */
static size_t columns_in_use(const Sheet *sheet, size_t card) {
    size_t count = CARD_COLUMNS;
    while (count > 0 && sheet->deck->cards[card].columns[count - 1] == 0 &&
           !fate_of(sheet, card, count - 1).field)
        count--;
    return count == CARD_COLUMNS - 1 ? CARD_COLUMNS : count;
}

void rows_add_card(Rows *rows, const Sheet *sheet, size_t card) {
    const char *role = card_role(sheet, card);
    const char *heading =
        arena_printf(&rows->words, "Card %zu%s%s", card + 1, *role ? ": " : "", role);
    VECTOR_PUSH(&rows->list, (Row){.kind = ROW_HEADING, .meaning = heading});
    size_t first = rows->list.count, count = columns_in_use(sheet, card);
    for (size_t column = 0; column < count; column++) {
        Row row = column_row(column, sheet->deck->cards[card].columns[column]);
        uint32_t address = 0;
        if (sheet_address(sheet, card, column, &address))
            write_address(&row, sheet, address);
        VECTOR_PUSH(&rows->list, row);
    }
    if (sheet->is_7030)
        explain_7030(rows->list.items + first, count, sheet, card, &rows->words);
    else
        explain_s360(rows->list.items + first, count, sheet, card, &rows->words);
    if (count < CARD_COLUMNS) {
        Row rest = {.kind = ROW_REST, .key = {" "}, .span = 1};
        snprintf(rest.column, sizeof rest.column, "%u-%d", (uint8_t)(count + 1) % 100U,
                 CARD_COLUMNS);
        VECTOR_PUSH(&rows->list, rest);
    }
}

static void add_blank_card(Rows *rows, const char *heading, size_t columns) {
    VECTOR_PUSH(&rows->list, (Row){.kind = ROW_HEADING, .meaning = heading});
    for (size_t column = 0; column < columns; column++) {
        Row row = {.kind = ROW_COLUMN};
        snprintf(row.column, sizeof row.column, "%u", (uint8_t)(column + 1));
        VECTOR_PUSH(&rows->list, row);
    }
}

void rows_add_blank_sheet(Rows *rows) {
    static const char *const IPL_FIELDS[] = {"PSW", "First IPL CCW",
                                             "Second IPL CCW, or eight bytes of the program"};
    add_blank_card(rows, "Card 1: IPL card", IPL_RECORD_SIZE);
    Row *ipl_card = &VECTOR_LAST(&rows->list) + 1 - IPL_RECORD_SIZE;
    for (uint32_t address = 0; address < IPL_RECORD_SIZE; address++) {
        snprintf(ipl_card[address].address, sizeof ipl_card->address, "%06X", address);
        if (address % CCW_SIZE == 0) {
            ipl_card[address].meaning = IPL_FIELDS[address / CCW_SIZE];
            ipl_card[address].span = CCW_SIZE;
        }
    }
    add_blank_card(rows, "Card 2: program card", CARD_COLUMNS);
}

void rows_add_codes(Rows *rows) {
    /* Card-row order is from the most holes at the top of the card to none. */
    for (Holes holes = HOLES_ALL + 1; holes-- > 0;) {
        uint8_t byte = 0;
        if (!holes_to_byte(holes, &byte))
            continue;
        Row row = column_row(0, holes);
        snprintf(row.column, sizeof row.column, "%u", byte);
        holes_name(holes, row.holes);
        VECTOR_PUSH(&rows->list, row);
    }
}

void rows_free(Rows *rows) {
    VECTOR_FREE(&rows->list);
    arena_free(&rows->words);
}
