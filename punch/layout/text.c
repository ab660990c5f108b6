/* The layout sheet and the table of codes as plain text. */
#include "punch/layout/text.h"

/* Where the parts of a line begin. */
enum { KEY_AT = 24, HOLES_AT = 31, MEANING_AT = 47, CODE_KEY_AT = 26 };

static const char *key_name(const Row *row) {
    return row->key.text[0] == ' ' ? "blank" : row->key.text;
}

void sheet_as_text(const Rows *rows, Buffer *out) {
    VECTOR_EACH (row, &rows->list) {
        if (row->kind == ROW_HEADING) {
            buffer_printf(out, "%s%s\n", out->size ? "\n" : "", row->meaning);
            buffer_add_text(out, "Column  Address    Code Key    Multipunch      Meaning\n");
            continue;
        }
        buffer_printf(out, "%6s  %-9s  %s", row->column, row->address, row->code);
        buffer_pad(out, KEY_AT);
        buffer_add_text(out, key_name(row));
        buffer_pad(out, HOLES_AT);
        buffer_printf(out, "%s ", row->holes);
        buffer_pad(out, MEANING_AT);
        buffer_add_text(out, row->meaning ? row->meaning : "");
        buffer_end_line(out);
    }
}

void codes_as_text(const Rows *rows, Buffer *out) {
    buffer_add_text(out, "Holes           Hex  Dec  Key\n");
    VECTOR_EACH (row, &rows->list) {
        buffer_printf(out, "%-14s  %-3s  %3s", row->holes, row->code, row->column);
        buffer_pad(out, CODE_KEY_AT);
        buffer_add_text(out, key_name(row));
        buffer_end_line(out);
    }
}
