/* Cards as they look. */
#pragma once

#include "lib/media/card.h"
#include "punch/canvas/canvas.h"
#include "punch/cards/keypunch.h"

/* What stands above each column: its character, or a blank. */
typedef struct {
    Character columns[CARD_COLUMNS];
} Print;

/* The print of a card. */
Print draw_print_of(const Card *card);

/* Appends a card as lines of text. */
void draw_as_text(const Card *card, Buffer *out);

/* Makes a file that shows cards true to size. */
bool draw_as_picture(const Card *cards, size_t count, CanvasFormat format, Buffer *file,
                     Diag *diag);

/* The hole of a row, counted from 0 at the top of the card. */
static inline Holes hole_of_row(size_t row) {
    return HOLE_12 >> row;
}

/* The rows above these have no digit printed in them. */
enum { FIRST_DIGIT_ROW = 2 };
