/* Core storage and its check bits. */
#include "emu/i7030/storage/storage.h"

#include "emu/i7030/storage/ecc.h"

static uint8_t recorded_check_bits(const Storage *storage, uint32_t address) {
    return ecc_check_bits(storage->words[address]) ^ storage->wrong_check_bits[address];
}

bool storage_get_word(const Storage *storage, uint32_t address, uint64_t *word) {
    *word = storage->words[address];
    return storage->wrong_check_bits[address] == 0 ||
           ecc_correct(word, recorded_check_bits(storage, address)) != ECC_UNCORRECTABLE;
}

void storage_put_word(Storage *storage, uint32_t address, uint64_t word,
                      uint8_t inverted_check_bits) {
    storage->flawed_words -= storage->wrong_check_bits[address] != 0;
    storage->flawed_words += inverted_check_bits != 0;
    storage->words[address] = word;
    storage->wrong_check_bits[address] = inverted_check_bits;
}

void storage_damage(Storage *storage, uint32_t address, uint64_t bits) {
    uint8_t recorded = recorded_check_bits(storage, address);
    uint64_t damaged = storage->words[address] ^ bits;
    storage_put_word(storage, address, damaged, recorded ^ ecc_check_bits(damaged));
}
