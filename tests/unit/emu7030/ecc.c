/* The error-correcting code of the CE manual's section 7.5. */
#include "emu/i7030/storage/ecc.h"

#include "tests/unit/emu7030/bench.h"

enum { CODE_BITS = 72 };

static void invert(uint64_t *data, uint8_t *check_bits, uint32_t position) {
    if (position < 64)
        *data ^= UINT64_C(1) << (63 - position);
    else
        *check_bits ^= 1 << (position - 64);
}

Test(ecc, mends_every_single_error_and_detects_every_double_one) {
    Random random = {7};
    for (uint32_t first = 0; first < CODE_BITS; first++) {
        for (uint32_t second = first; second < CODE_BITS; second++) {
            uint64_t word = random_next(&random);
            uint64_t data = word;
            uint8_t check_bits = ecc_check_bits(word);
            cr_assert_eq(ecc_correct(&data, check_bits), ECC_CLEAN);
            invert(&data, &check_bits, first);
            if (second == first) {
                cr_assert(ecc_correct(&data, check_bits) == ECC_CORRECTED && data == word);
            } else {
                invert(&data, &check_bits, second);
                cr_assert_eq(ecc_correct(&data, check_bits), ECC_UNCORRECTABLE);
            }
        }
    }
}

static uint8_t covering(uint32_t position) {
    return (ecc_check_bits(UINT64_C(1) << (63 - position)) ^ ecc_check_bits(0)) & ~ECC_CT;
}

Test(ecc, covers_the_positions_that_the_text_names) {
    cr_expect_eq(ecc_check_bits(0), 0xFF & ~ECC_CT, "odd parity");
    cr_expect_eq(covering(0), ECC_C0 | ECC_C32);
    cr_expect_eq(covering(5), ECC_C0 | ECC_C1 | ECC_C4);
    cr_expect_eq(covering(32), ECC_C0 | ECC_C1 | ECC_C32);
    cr_expect_eq(covering(33), ECC_C1 | ECC_C32);
}
