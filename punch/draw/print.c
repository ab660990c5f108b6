/* Works out the line that is printed along the top of a card. */
#include "punch/draw/print.h"

#include "lib/media/strap_card.h"
#include "punch/cards/machine.h"

/* The holes of a 7030 binary card are not characters, but for its identification. */
static size_t first_printed_column(const Card *card) {
    if (!card_is_for_7030(card))
        return 0;
    bool is_full = strap_card_read(card).kind == STRAP_CARD_OTHER;
    return is_full ? CARD_COLUMNS : STRAP_IDENTIFICATION_COLUMN - 1;
}

Print draw_print_of(const Card *card) {
    Print print;
    size_t first = first_printed_column(card);
    for (size_t column = 0; column < CARD_COLUMNS; column++) {
        Character character = keypunch_character(card->columns[column]);
        print.columns[column] = column >= first && character.text[0] ? character : (Character){" "};
    }
    return print;
}
