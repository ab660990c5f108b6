/* Divides a 7030 binary card into its control fields, instructions and data. */
#include "punch/trace/i7030_parts.h"

#include <inttypes.h>

#include "lib/isa/i7030_disassemble.h"
#include "lib/isa/i7030_word.h"
#include "lib/media/codepage.h"
#include "lib/media/strap_code.h"

enum { HALF = I7030_HALF_WORD_BITS, WORD = I7030_WORD_BITS };

/* Adds a part of whole columns, which are counted from 1 here as on the card. */
static void add_columns(BinaryParts *parts, uint32_t first, uint32_t last, const char *meaning) {
    VECTOR_PUSH(parts, (BinaryPart){.first_bit = (first - 1) * CARD_ROWS,
                                    .bit_count = (last - first + 1) * CARD_ROWS,
                                    .bits = "",
                                    .meaning = meaning});
}

static void add_control_parts(const Card *card, const StrapCard *control, const char *role,
                              BinaryParts *parts, Arena *words) {
    char text[I7030_TEXT_SIZE];
    uint32_t checksum = strap_card_checksum(card);
    add_columns(parts, 1, 2, role);
    add_columns(parts, 3, 3,
                control->sequence ? arena_printf(words, "sequence %" PRIu32, control->sequence)
                                  : "no sequence number");
    if (control->checksum == 0)
        add_columns(parts, 4, 4, "no checksum");
    else if (control->checksum == checksum)
        add_columns(parts, 4, 4, arena_printf(words, "checksum %04" PRIo32, checksum));
    else
        add_columns(parts, 4, 4,
                    arena_printf(words, "WRONG checksum %04" PRIo32 " (should be %04" PRIo32 ")",
                                 control->checksum, checksum));
    if (control->kind == STRAP_CARD_FLOW)
        return;
    bool is_origin = control->kind == STRAP_CARD_ORIGIN;
    if (is_origin)
        add_columns(parts, 5, 5, arena_printf(words, "%" PRIu32 " bits", control->bit_count));
    add_columns(parts, 6, 7,
                arena_printf(words, "%s %s", is_origin ? "origin" : "start at",
                             i7030_address_text(control->address, text)));
    if (control->gap > 0)
        add_columns(parts, 8, 9,
                    arena_printf(words, "%s %s %" PRIu32 " bits",
                                 control->gap_follows ? "then" : "first",
                                 control->zeroes_gap ? "zero" : "skip", control->gap));
}

static void describe_piece(BinaryPiece piece, BinaryPart *part, Arena *words) {
    char text[I7030_TEXT_SIZE];
    uint64_t number = piece.bits >> (WORD - piece.length);
    if (piece.length % HALF == 0)
        part->bits = arena_printf(words, "%s", i7030_octal_hex(piece.bits, piece.length, text));
    if (piece.is_instruction)
        i7030_disassemble(piece.bits, text);
    part->meaning = piece.is_instruction
                        ? arena_printf(words, "%s", text)
                        : arena_printf(words, "DD(BU,%" PRIu32 "),%s%" PRIo64, piece.length,
                                       number < 8 ? "" : "(8)", number);
}

static void add_data_parts(const BinaryDeck *binary, size_t card, BinaryParts *parts,
                           Arena *words) {
    const BinaryCard *state = &binary->cards[card];
    for (uint32_t offset = state->carried; offset < state->bit_count;) {
        BinaryPiece piece = binary_piece_at(binary, card, offset);
        BinaryPart part = {.first_bit = state->first_bit + offset,
                           .bit_count = MIN(piece.length, state->bit_count - offset),
                           .is_data = true,
                           .is_loaded = state->is_loaded,
                           .address = (state->address + offset) & I7030_ADDRESS_MASK,
                           .bits = ""};
        describe_piece(piece, &part, words);
        VECTOR_PUSH(parts, part);
        offset += piece.length;
    }
}

static void add_text_part(const Card *card, uint32_t first, const char *label, BinaryParts *parts,
                          Arena *words) {
    uint8_t bytes[CARD_COLUMNS];
    card_to_bytes(card, bytes);
    strap_code_to_ebcdic(bytes, sizeof bytes);
    size_t end = CARD_COLUMNS;
    while (end >= first && bytes[end - 1] == EBCDIC_BLANK)
        end--;
    if (end < first)
        return;
    Buffer text = {0};
    codepage_add_utf8(CODEPAGE_037, &text, bytes + first - 1, end - first + 1, '?');
    add_columns(parts, first, CARD_COLUMNS, arena_printf(words, "%s%s", label, buffer_text(&text)));
    buffer_free(&text);
}

void binary_card_parts(const BinaryDeck *binary, size_t card, BinaryParts *parts, Arena *words) {
    const BinaryCard *state = &binary->cards[card];
    const Card *holes = &binary->deck->cards[card];
    bool has_control = state->control.kind != STRAP_CARD_OTHER;
    if (has_control)
        add_control_parts(holes, &state->control, binary_card_role(binary, card), parts, words);
    if (state->is_ipl) {
        char text[I7030_TEXT_SIZE];
        uint64_t word = strap_card_bits(holes, 0, WORD);
        const char *meaning =
            arena_printf(words, "control word: read %" PRIu64 " words to %s",
                         i7030_get(word, I7030_XW_COUNT), i7030_address_text(state->address, text));
        VECTOR_PUSH(parts, (BinaryPart){.bit_count = WORD, .bits = "", .meaning = meaning});
    }
    add_data_parts(binary, card, parts, words);
    if (has_control)
        add_text_part(holes, STRAP_IDENTIFICATION_COLUMN, "identification ", parts, words);
    else if (state->is_text)
        add_text_part(holes, 1, "", parts, words);
}
