/* Follows a deck of 7030 cards as a loader would. */
#include "punch/trace/i7030.h"

#include "lib/base/memory.h"
#include "lib/isa/i7030.h"
#include "lib/isa/i7030_registers.h"
#include "lib/isa/i7030_word.h"
#include "punch/cards/machine.h"

enum { HALF = I7030_HALF_WORD_BITS, WORD = I7030_WORD_BITS };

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
        state.is_text = !is_first && !state.is_loaded && card_count_non_characters(card) == 0;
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

BinaryPiece binary_piece_at(const BinaryDeck *binary, size_t card, uint32_t offset) {
    const BinaryCard *state = &binary->cards[card];
    const Card *holes = &binary->deck->cards[card];
    uint32_t here = MIN(state->bit_count - offset, WORD);
    uint32_t beyond = continues(binary, card) ? MIN(state[1].bit_count, WORD - here) : 0;
    uint64_t bits = strap_card_bits(holes, state->first_bit + offset, here) << (WORD - here);
    if (beyond > 0)
        bits |= strap_card_bits(holes + 1, state[1].first_bit, beyond) << (WORD - here - beyond);

    uint32_t to_boundary = HALF - ((state->address + offset) % HALF);
    if (to_boundary < HALF || here + beyond < HALF)
        return (BinaryPiece){bits, MIN(to_boundary, here), false};
    I7030Instruction instruction = i7030_decode(bits);
    /* Followed by zeros, the first half of a word would pass for SIC and BE,0. */
    bool is_whole = instruction.operation != I7030_INVALID && instruction.bits <= here + beyond &&
                    (uint32_t)(bits >> (WORD - instruction.bits)) != 0;
    return (BinaryPiece){bits, is_whole ? instruction.bits : HALF, is_whole};
}

BinaryDeck binary_deck_open(const Deck *deck) {
    BinaryDeck binary = {deck, memory_new(deck->count + 1, sizeof(BinaryCard))};
    Progress progress = {0};
    for (size_t card = 0; card < deck->count; card++)
        binary.cards[card] = follow_card(&deck->cards[card], card == 0, &progress);
    for (size_t card = 0; card < deck->count; card++) {
        uint32_t offset = binary.cards[card].carried;
        while (offset < binary.cards[card].bit_count)
            offset += binary_piece_at(&binary, card, offset).length;
        binary.cards[card + 1].carried = offset - binary.cards[card].bit_count;
    }
    return binary;
}

void binary_deck_close(BinaryDeck *binary) {
    free(binary->cards);
    *binary = (BinaryDeck){0};
}

const char *binary_card_role(const BinaryDeck *binary, size_t card) {
    const BinaryCard *state = &binary->cards[card];
    switch (state->control.kind) {
    case STRAP_CARD_ORIGIN: return "origin card";
    case STRAP_CARD_FLOW: return "flow card";
    case STRAP_CARD_BRANCH: return "branch card";
    default: return state->is_ipl ? "IPL card" : state->is_text ? "text card" : "full card";
    }
}
