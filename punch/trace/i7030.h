/* Follows the loading of a deck of 7030 binary cards. Cards are counted from 0, and addresses count
 * bits. */
#pragma once

#include "lib/media/deck.h"
#include "lib/media/strap_card.h"

/* What a card is, and where it loads. */
typedef struct {
    StrapCard control;
    bool is_text;
    bool is_ipl;    /* its first word is the control word that reads the rest */
    bool is_loaded; /* `address` is known; if not, it still tells where half-words begin */
    uint32_t address;
    uint32_t first_bit, bit_count; /* of its data */
    uint32_t carried;              /* data bits that end a part begun on the card before */
} BinaryCard;

typedef struct {
    const Deck *deck;
    BinaryCard *cards; /* one for each of the deck's */
} BinaryDeck;

/* Some data, at the high end of a word. */
typedef struct {
    uint64_t bits;
    uint32_t length;
    bool is_instruction;
} BinaryPiece;

/* Follows the loading of a deck, which must outlive the result. */
BinaryDeck binary_deck_open(const Deck *deck);

/* Releases what binary_deck_open made. */
void binary_deck_close(BinaryDeck *binary);

/* What a card is: "origin card", "flow card", "branch card", "IPL card", "full card" and so on. */
const char *binary_card_role(const BinaryDeck *binary, size_t card);

/* The instruction or the odd bits that begin `offset` bits into a card's data. */
BinaryPiece binary_piece_at(const BinaryDeck *binary, size_t card, uint32_t offset);
