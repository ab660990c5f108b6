/* The parts of a 7030 binary card, put into words. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/vector.h"
#include "punch/trace/i7030.h"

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

/* Appends the parts of a card from left to right, with their words in the arena. */
void binary_card_parts(const BinaryDeck *binary, size_t card, BinaryParts *parts, Arena *words);
