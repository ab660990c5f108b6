/* Binary cards for the IBM 7030, put into words. Cards and columns are counted from 0, and
 * addresses count bits. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/vector.h"
#include "lib/media/deck.h"

typedef struct BinaryCard BinaryCard;

/* A deck, with where each of its cards loads. */
typedef struct {
    const Deck *deck;
    BinaryCard *cards;
} BinaryDeck;

/* A control field of a card, an instruction, or some bits of data. */
typedef struct {
    uint32_t first_bit, bit_count; /* on the card */
    bool is_data;
    bool is_loaded; /* its address is known */
    uint32_t address;
    const char *bits; /* data in the notation of a STRAP listing, or "" */
    const char *meaning;
} BinaryPart;

typedef VECTOR(BinaryPart) BinaryParts;

/* Whether a deck is for the 7030: it begins with an origin, flow, branch or full binary card. */
bool i7030_deck_recognize(const Deck *deck);

/* Follows the loading of a deck, which must outlive the result. */
BinaryDeck i7030_deck_open(const Deck *deck);

/* Releases what i7030_deck_open made. */
void i7030_deck_close(BinaryDeck *binary);

/* What a card is: "origin card", "flow card", "branch card", "IPL card", "full card" and so on. */
const char *i7030_card_role(const BinaryDeck *binary, size_t card);

/* Where the first data bit of a column is loaded. False if it has none, or that is not known. */
bool i7030_column_address(const BinaryDeck *binary, size_t card, size_t column, uint32_t *address);

/* Appends the parts of a card from left to right, with their words in the arena. */
void i7030_card_parts(const BinaryDeck *binary, size_t card, BinaryParts *parts, Arena *words);

/* Sets the meaning of each column in which a part begins, and NULL for the others. */
void i7030_column_meanings(const BinaryDeck *binary, size_t card,
                           const char *meanings[CARD_COLUMNS], Arena *words);

/* Reports each card that a loader would refuse, and warns of one out of sequence. */
bool i7030_deck_check(const Deck *deck, const char *name, Diag *diag);

/* Appends every card's control fields, and its data disassembled. */
void i7030_deck_dump(const Deck *deck, Buffer *out);
