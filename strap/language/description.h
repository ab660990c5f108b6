/* What a data description says: a use mode, a field length and a byte size. */
#pragma once

#include "lib/base/buffer.h"
#include "strap/language/statement.h"

/* Sizes in bits: the largest byte, a decimal digit, and a sign with its three flags. */
enum { FULL_BYTE = 8, DIGIT_BITS = 4, SIGN_AND_FLAG_BITS = 4 };

/* A mode as it is written. */
const char *mode_name(Mode mode);

/* The three things that a mode says. */
static inline bool mode_is_float(Mode mode) {
    return mode == MODE_N || mode == MODE_U;
}

static inline bool mode_is_decimal(Mode mode) {
    return mode == MODE_D || mode == MODE_DU;
}

static inline bool mode_is_signed(Mode mode) {
    return mode == MODE_B || mode == MODE_D;
}

/* The field length and the byte size, with the standard ones for those that are null. */
uint8_t description_length(Description description);
uint8_t description_byte_size(Description description);

/* The sign bit within a sign byte. */
uint8_t description_sign_bit(Description description);

/* Appends a description as it would be written, or nothing if it has no mode. */
void description_format(Description description, Buffer *text);
