/* Lists a deck of 7030 cards in the manner of a STRAP listing. */
#include "punch/dump/i7030.h"

#include <string.h>

#include "lib/isa/i7030_disassemble.h"
#include "punch/trace/i7030_parts.h"

/* Where the parts of a line begin. */
enum { BITS_AT = 13, MEANING_AT = 40 };

static void add_heading(const char *role, size_t card, const BinaryParts *parts, Buffer *out) {
    buffer_printf(out, "Card %zu: %s", card + 1, role);
    VECTOR_EACH (part, parts)
        if (!part->is_data && strcmp(part->meaning, role) != 0)
            buffer_printf(out, ", %s", part->meaning);
    buffer_end_line(out);
}

static void add_data(const BinaryPart *part, Buffer *out) {
    char address[I7030_TEXT_SIZE];
    buffer_printf(out, "  %s", part->is_loaded ? i7030_address_text(part->address, address) : "");
    buffer_pad(out, BITS_AT);
    buffer_add_text(out, part->bits);
    buffer_pad(out, MEANING_AT);
    buffer_add_text(out, part->meaning);
    buffer_end_line(out);
}

void dump_7030_cards(Buffer *out, const Deck *deck) {
    BinaryDeck binary = binary_deck_open(deck);
    BinaryParts parts = {0};
    Arena words = {0};
    for (size_t card = 0; card < deck->count; card++) {
        parts.count = 0;
        arena_reset(&words);
        binary_card_parts(&binary, card, &parts, &words);
        add_heading(binary_card_role(&binary, card), card, &parts, out);
        VECTOR_EACH (part, &parts)
            if (part->is_data)
                add_data(part, out);
    }
    arena_free(&words);
    VECTOR_FREE(&parts);
    binary_deck_close(&binary);
}
