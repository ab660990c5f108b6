/* Sets the parts of a binary card beside the columns in which they begin. */
#include "punch/layout/i7030.h"

#include "lib/isa/i7030_disassemble.h"
#include "punch/trace/i7030_parts.h"

bool layout_7030_address(const BinaryDeck *binary, size_t card, size_t column, uint32_t *address) {
    const BinaryCard *state = &binary->cards[card];
    uint32_t start = (uint32_t)column * CARD_ROWS;
    uint32_t offset = MAX(start, state->first_bit) - state->first_bit;
    *address = (state->address + offset) & I7030_ADDRESS_MASK;
    return state->is_loaded && start + CARD_ROWS > state->first_bit && offset < state->bit_count;
}

static void add_meanings(Row *row, size_t count, const BinaryDeck *binary, size_t card,
                         Arena *words) {
    BinaryParts parts = {0};
    binary_card_parts(binary, card, &parts, words);
    VECTOR_EACH (part, &parts) {
        size_t column = part->first_bit / CARD_ROWS;
        if (column >= count)
            continue;
        const char *earlier = row[column].meaning;
        row[column].meaning =
            earlier ? arena_printf(words, "%s; %s", earlier, part->meaning) : part->meaning;
    }
    VECTOR_FREE(&parts);
}

/* A 7030 card holds bits, not bytes, so its columns are shown in octal. */
void layout_7030_explain(Row *row, size_t count, const BinaryDeck *binary, size_t card,
                         Arena *words) {
    add_meanings(row, count, binary, card, words);
    Row *field = row;
    for (size_t column = 0; column < count; column++) {
        snprintf(row[column].code, sizeof row->code, "%04o",
                 binary->deck->cards[card].columns[column] & HOLES_ALL);
        char text[I7030_TEXT_SIZE];
        uint32_t address = 0;
        if (layout_7030_address(binary, card, column, &address))
            snprintf(row[column].address, sizeof row->address, "%.9s",
                     i7030_address_text(address, text));
        field = row[column].meaning ? &row[column] : field;
        field->span++;
    }
}
