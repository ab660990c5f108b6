/* Follows a deck of 7030 cards as a loader would, and divides each card into parts. */
#include "punch/trace/i7030.h"

#include <inttypes.h>

#include "lib/base/memory.h"
#include "lib/isa/i7030_disassemble.h"
#include "lib/isa/i7030_registers.h"
#include "lib/isa/i7030_word.h"
#include "lib/media/codepage.h"
#include "lib/media/strap_card.h"
#include "lib/media/strap_code.h"

enum { HALF = I7030_HALF_WORD_BITS, WORD = I7030_WORD_BITS };

struct BinaryCard {
    StrapCard control;
    bool is_text;
    bool is_ipl;    /* its first word is the control word that reads the rest */
    bool is_loaded; /* `address` is known; if not, it still tells where half-words begin */
    uint32_t address;
    uint32_t first_bit, bit_count; /* of its data */
    uint32_t carried;              /* data bits that end a part begun on the card before */
};

static uint32_t count_non_characters(const Card *card) {
    uint32_t count = 0;
    uint8_t byte = 0;
    for (size_t column = 0; column < CARD_COLUMNS; column++)
        count += !holes_to_byte(card->columns[column], &byte);
    return count;
}

/* A System/360 card may have a slip of the keypunch in it, but not this many. */
static bool looks_binary(const Card *card) {
    enum { FEWEST = 3, ONE_IN = 5 };
    uint32_t punched = 0;
    for (size_t column = 0; column < CARD_COLUMNS; column++)
        punched += card->columns[column] != 0;
    return count_non_characters(card) >= MAX(FEWEST, punched / ONE_IN);
}

bool i7030_deck_recognize(const Deck *deck) {
    return deck->count > 0 && (strap_card_read(&deck->cards[0]).kind != STRAP_CARD_OTHER ||
                               looks_binary(&deck->cards[0]));
}

/* Where loading has got to. */
typedef struct {
    uint32_t next;
    bool has_origin;
    uint32_t ipl_bits; /* still to be read by the control word of the IPL card */
} Progress;

static void follow_ipl_card(BinaryCard *state, const Card *card, Progress *progress) {
    uint64_t word = strap_card_bits(card, 0, WORD);
    uint32_t count = (uint32_t)i7030_get(word, I7030_XW_COUNT) * WORD;
    progress->next = (uint32_t)i7030_get(word, I7030_CW_ADDRESS) * WORD;
    state->is_ipl = progress->next >= I7030_WORD_FIRST_ORDINARY * WORD && count > 0 &&
                    i7030_get(word, I7030_CW_STATUS) == 0;
    if (!state->is_ipl)
        return;
    state->first_bit = WORD;
    progress->ipl_bits =
        i7030_get(word, I7030_CW_MULTIPLE) ? count : MIN(count, STRAP_CARD_BITS - WORD);
}

static BinaryCard follow_card(const Card *card, bool is_first, Progress *progress) {
    BinaryCard state = {0};
    if (progress->ipl_bits == 0)
        state.control = strap_card_read(card);
    if (state.control.kind == STRAP_CARD_OTHER) {
        if (is_first)
            follow_ipl_card(&state, card, progress);
        state.is_loaded = progress->ipl_bits > 0;
        state.is_text = !is_first && !state.is_loaded && count_non_characters(card) == 0;
        state.bit_count = state.is_text ? 0 : STRAP_CARD_BITS - state.first_bit;
        state.address = state.is_loaded ? progress->next : 0;
        progress->next += state.bit_count;
        progress->ipl_bits -= MIN(progress->ipl_bits, state.bit_count);
        progress->has_origin = false;
    } else if (state.control.kind != STRAP_CARD_BRANCH) {
        bool is_origin = state.control.kind == STRAP_CARD_ORIGIN;
        progress->has_origin |= is_origin;
        state.is_loaded = progress->has_origin;
        state.address = strap_card_place(&state.control, &progress->next) & I7030_ADDRESS_MASK;
        state.first_bit = strap_card_data_start(state.control.kind);
        state.bit_count =
            is_origin ? MIN(state.control.bit_count, STRAP_ORIGIN_BITS) : STRAP_FLOW_BITS;
    }
    return state;
}

static bool continues(const BinaryDeck *binary, size_t card) {
    const BinaryCard *state = &binary->cards[card];
    return card + 1 < binary->deck->count && state[1].is_loaded == state->is_loaded &&
           (state[1].address == state->address + state->bit_count || !state->is_loaded);
}

/* Some data, at the high end of a word. */
typedef struct {
    uint64_t bits;
    uint32_t length;
    bool is_instruction;
} Piece;

/* The instruction or the odd bits that begin `offset` bits into a card's data. */
static Piece piece_at(const BinaryDeck *binary, size_t card, uint32_t offset) {
    const BinaryCard *state = &binary->cards[card];
    const Card *holes = &binary->deck->cards[card];
    uint32_t here = MIN(state->bit_count - offset, WORD);
    uint32_t beyond = continues(binary, card) ? MIN(state[1].bit_count, WORD - here) : 0;
    uint64_t bits = strap_card_bits(holes, state->first_bit + offset, here) << (WORD - here);
    if (beyond > 0)
        bits |= strap_card_bits(holes + 1, state[1].first_bit, beyond) << (WORD - here - beyond);

    uint32_t to_boundary = HALF - ((state->address + offset) % HALF);
    if (to_boundary < HALF || here + beyond < HALF)
        return (Piece){bits, MIN(to_boundary, here), false};
    I7030Instruction instruction = i7030_decode(bits);
    /* Followed by zeros, the first half of a word would pass for SIC and BE,0. */
    bool is_whole = instruction.operation != I7030_INVALID && instruction.bits <= here + beyond &&
                    (uint32_t)(bits >> (WORD - instruction.bits)) != 0;
    return (Piece){bits, is_whole ? instruction.bits : HALF, is_whole};
}

BinaryDeck i7030_deck_open(const Deck *deck) {
    BinaryDeck binary = {deck, memory_new(deck->count + 1, sizeof(BinaryCard))};
    Progress progress = {0};
    for (size_t card = 0; card < deck->count; card++)
        binary.cards[card] = follow_card(&deck->cards[card], card == 0, &progress);
    for (size_t card = 0; card < deck->count; card++) {
        uint32_t offset = binary.cards[card].carried;
        while (offset < binary.cards[card].bit_count)
            offset += piece_at(&binary, card, offset).length;
        binary.cards[card + 1].carried = offset - binary.cards[card].bit_count;
    }
    return binary;
}

void i7030_deck_close(BinaryDeck *binary) {
    free(binary->cards);
    *binary = (BinaryDeck){0};
}

const char *i7030_card_role(const BinaryDeck *binary, size_t card) {
    const BinaryCard *state = &binary->cards[card];
    switch (state->control.kind) {
    case STRAP_CARD_ORIGIN: return "origin card";
    case STRAP_CARD_FLOW: return "flow card";
    case STRAP_CARD_BRANCH: return "branch card";
    default: return state->is_ipl ? "IPL card" : state->is_text ? "text card" : "full card";
    }
}

bool i7030_column_address(const BinaryDeck *binary, size_t card, size_t column, uint32_t *address) {
    const BinaryCard *state = &binary->cards[card];
    uint32_t start = (uint32_t)column * CARD_ROWS;
    uint32_t offset = MAX(start, state->first_bit) - state->first_bit;
    *address = (state->address + offset) & I7030_ADDRESS_MASK;
    return state->is_loaded && start + CARD_ROWS > state->first_bit && offset < state->bit_count;
}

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

static void describe_piece(Piece piece, BinaryPart *part, Arena *words) {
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
        Piece piece = piece_at(binary, card, offset);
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

void i7030_card_parts(const BinaryDeck *binary, size_t card, BinaryParts *parts, Arena *words) {
    const BinaryCard *state = &binary->cards[card];
    const Card *holes = &binary->deck->cards[card];
    bool has_control = state->control.kind != STRAP_CARD_OTHER;
    if (has_control)
        add_control_parts(holes, &state->control, i7030_card_role(binary, card), parts, words);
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

void i7030_column_meanings(const BinaryDeck *binary, size_t card,
                           const char *meanings[CARD_COLUMNS], Arena *words) {
    BinaryParts parts = {0};
    i7030_card_parts(binary, card, &parts, words);
    for (size_t column = 0; column < CARD_COLUMNS; column++)
        meanings[column] = NULL;
    VECTOR_EACH (part, &parts) {
        const char **meaning = &meanings[part->first_bit / CARD_ROWS];
        *meaning =
            *meaning ? arena_printf(words, "%s; %s", *meaning, part->meaning) : part->meaning;
    }
    VECTOR_FREE(&parts);
}

bool i7030_deck_check(const Deck *deck, const char *name, Diag *diag) {
    BinaryDeck binary = i7030_deck_open(deck);
    uint32_t errors = diag->errors;
    uint32_t expected = 0;
    for (size_t card = 0; card < deck->count; card++) {
        const BinaryCard *state = &binary.cards[card];
        Place place = {.file = name, .line = (uint32_t)card + 1};
        uint32_t sequence = state->control.sequence;
        if (state->control.kind == STRAP_CARD_OTHER)
            continue;
        const char *fault = strap_card_fault(&deck->cards[card]);
        if (fault)
            diag_error(diag, place, "%s", fault);
        else if (state->control.kind == STRAP_CARD_FLOW && !state->is_loaded)
            diag_error(diag, place, "this flow card has no origin card before it");
        else if (sequence > 1 && expected > 0 && sequence != expected)
            diag_warning(diag, place,
                         "column 3 numbers this card %" PRIu32 ", and %" PRIu32 " is due", sequence,
                         expected);
        expected = sequence > 0 ? (sequence + 1) & HOLES_ALL : 0;
    }
    i7030_deck_close(&binary);
    return diag->errors == errors;
}
