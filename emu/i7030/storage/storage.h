/* Core storage, which the CPU and the exchange share. Words 0 to 31 hold the CPU's registers. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "lib/isa/i7030.h"
#include "lib/isa/i7030_registers.h"

/* A word's check bits are nearly always the right ones, so only their errors are kept. */
typedef struct {
    uint64_t words[I7030_STORAGE_WORDS];
    uint8_t wrong_check_bits[I7030_STORAGE_WORDS];
    uint32_t size;         /* words installed */
    uint32_t flawed_words; /* how many have a wrong check bit */
} Storage;

/* Whether a word is installed and is not a register. */
static inline bool storage_is_ordinary(const Storage *storage, uint32_t address) {
    return address >= I7030_WORD_FIRST_ORDINARY && address < storage->size;
}

/* The half-word that holds a bit address, read past the checker. */
static inline uint32_t storage_half_word(const Storage *storage, uint32_t address) {
    enum { LEFT_HALF_IS_SECOND = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ };
    size_t place = (address / I7030_HALF_WORD_BITS) ^ LEFT_HALF_IS_SECOND;
    uint32_t half_word = 0;
    memcpy(&half_word, (const char *)storage->words + place * sizeof half_word, sizeof half_word);
    return half_word;
}

/* Reads a word through the checker. False if it has an error that cannot be corrected. */
bool storage_get_word(const Storage *storage, uint32_t address, uint64_t *word);

/* Writes a word with its check bits, some of which error injection may have inverted. */
void storage_put_word(Storage *storage, uint32_t address, uint64_t word,
                      uint8_t inverted_check_bits);

/* Inverts data bits of a word and leaves its check bits, as a failing core would. */
void storage_damage(Storage *storage, uint32_t address, uint64_t bits);
