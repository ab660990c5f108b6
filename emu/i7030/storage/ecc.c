/* The error-correcting code. Every check bit gives odd parity over the positions that it covers. */
#include "emu/i7030/storage/ecc.h"

#include <stdbool.h>
#include <stddef.h>

#include "lib/base/macros.h"

/* Cn covers the positions whose number contains n, and C0 covers 0 to 32. So that every position
 * has two check bits and no two are alike, C32 also covers position 0, and C1 position 32. */
static const struct {
    uint8_t bit;
    uint64_t positions;
} COVERAGE[] = {
    {ECC_C0, 0xFFFFFFFF80000000},  {ECC_C1, 0x55555555D5555555}, {ECC_C2, 0x3333333333333333},
    {ECC_C4, 0x0F0F0F0F0F0F0F0F},  {ECC_C8, 0x00FF00FF00FF00FF}, {ECC_C16, 0x0000FFFF0000FFFF},
    {ECC_C32, 0x80000000FFFFFFFF},
};

enum { COVERING_BITS = COUNT_OF(COVERAGE) };

static bool is_odd(uint64_t bits) {
    return __builtin_parityll(bits) != 0;
}

uint8_t ecc_check_bits(uint64_t data) {
    uint8_t check_bits = 0;
    for (size_t i = 0; i < COVERING_BITS; i++)
        if (!is_odd(data & COVERAGE[i].positions))
            check_bits |= COVERAGE[i].bit;
    return is_odd(data ^ check_bits) ? check_bits : check_bits | ECC_CT;
}

/* The position that exactly these check bits cover, as a mask; zero if there is none. */
static uint64_t position_covered_by(uint8_t syndrome) {
    uint64_t position = UINT64_MAX;
    for (size_t i = 0; i < COVERING_BITS; i++)
        position &= (syndrome & COVERAGE[i].bit) ? COVERAGE[i].positions : ~COVERAGE[i].positions;
    return position;
}

EccVerdict ecc_correct(uint64_t *data, uint8_t check_bits) {
    uint8_t difference = ecc_check_bits(*data) ^ check_bits;
    if (difference == 0)
        return ECC_CLEAN;
    if (!is_odd(difference))
        return ECC_UNCORRECTABLE;
    uint8_t syndrome = difference & (uint8_t)~ECC_CT;
    if (__builtin_popcount(syndrome) <= 1)
        return ECC_CORRECTED; /* the bad bit is a check bit */
    uint64_t position = position_covered_by(syndrome);
    *data ^= position;
    return position != 0 ? ECC_CORRECTED : ECC_UNCORRECTABLE;
}
