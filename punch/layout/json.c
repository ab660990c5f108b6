/* The layout sheet and the table of codes as JSON, an object a line. */
#include "punch/layout/json.h"

#include <jansson.h>

#include "punch/canvas/view.h"
#include "punch/layout/sheet.h"

static int add_to_buffer(const char *text, size_t size, void *out) {
    buffer_add(out, text, size);
    return 0;
}

/* Completes an object with what some holes mean, and appends it to the array. */
static void add_object(json_t *object, Holes holes, bool is_first, Buffer *out) {
    char name[HOLES_NAME_SIZE];
    uint8_t byte = 0;
    bool is_code = holes_to_byte(holes, &byte);
    json_object_set_new(object, "hex", is_code ? json_sprintf("%02X", byte) : json_null());
    json_object_set_new(object, "punches", json_string(holes_name(holes, name)));
    json_object_set_new(object, "character", json_string(keypunch_character(holes).text));
    buffer_add_text(out, is_first ? "[\n" : ",\n");
    json_dump_callback(object, add_to_buffer, out, 0);
    json_decref(object);
}

bool punch_layout_json(const Deck *deck, const char *name, PunchRange range, Buffer *out,
                       Diag *diag) {
    if (!punch_range_fit(&range, deck, PUNCH_MOST_CARDS_AS_TEXT, name, diag))
        return false;
    Sheet sheet;
    sheet_open(&sheet, deck, name, diag);
    size_t start = out->size;
    for (size_t card = range.first - 1; card < range.last; card++) {
        for (size_t column = 0; column < CARD_COLUMNS; column++) {
            uint32_t address = 0;
            bool loaded = sheet_address(&sheet, card, column, &address);
            json_t *object = json_pack("{sIsIso}", "card", (json_int_t)card + 1, "column",
                                       (json_int_t)column + 1, "address",
                                       loaded ? json_integer(address) : json_null());
            add_object(object, deck->cards[card].columns[column], out->size == start, out);
        }
    }
    buffer_add_text(out, "\n]\n");
    sheet_close(&sheet);
    return true;
}

void punch_layout_codes_json(Buffer *out) {
    size_t start = out->size;
    for (Holes holes = HOLES_ALL + 1; holes-- > 0;) {
        uint8_t byte = 0;
        if (holes_to_byte(holes, &byte))
            add_object(json_object(), holes, out->size == start, out);
    }
    buffer_add_text(out, "\n]\n");
}
