/* What is printed on a card: the characters along its top, and the digits of its rows. */
#pragma once

#include "punch/cards/keypunch.h"

/* What stands above each column: its character, or a blank. */
typedef struct {
    Character columns[CARD_COLUMNS];
} Print;

/* The print of a card, for either machine. */
Print draw_print_of(const Card *card);

/* The hole of a row, counted from 0 at the top of the card. */
static inline Holes hole_of_row(size_t row) {
    return HOLE_12 >> row;
}

/* The rows above these have no digit printed in them. */
enum { FIRST_DIGIT_ROW = 2 };
