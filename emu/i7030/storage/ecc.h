/* The 7030's error-correcting code: eight check bits that mend one bad bit and detect two. */
#pragma once

#include <stdint.h>

/* The check bits, in the order in which they are recorded. */
enum {
    ECC_C0 = 0x80,
    ECC_C1 = 0x40,
    ECC_C2 = 0x20,
    ECC_C4 = 0x10,
    ECC_C8 = 0x08,
    ECC_C16 = 0x04,
    ECC_C32 = 0x02,
    ECC_CT = 0x01, /* the parity of the other 71 bits */
};

/* What the checker found. */
typedef enum { ECC_CLEAN, ECC_CORRECTED, ECC_UNCORRECTABLE } EccVerdict;

/* The check bits that belong with a word. */
uint8_t ecc_check_bits(uint64_t data);

/* Holds a word against the check bits that came with it, and mends a single bad bit. */
EccVerdict ecc_correct(uint64_t *data, uint8_t check_bits);
