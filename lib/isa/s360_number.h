/* The System/360's number formats, made exactly from decimal text. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A decimal number as written: an optional sign, digits with an optional point, and for the
 * binary formats an optional exponent, as in -1.5E3. The caller has checked that form. */
typedef struct {
    const char *text;
    size_t length;
    int32_t exponent; /* a further power of ten */
    int32_t scale;    /* fixed point: a power of two; floating point: leading zero digits */
} DecimalNumber;

typedef enum {
    NUMBER_FITS,
    NUMBER_TRUNCATED,    /* high-order digits were lost */
    NUMBER_OUT_OF_RANGE, /* the format has no such exponent; the result is zero */
    NUMBER_VANISHED,     /* the length and scale leave no significant digit */
} NumberFit;

/* Fixed point in `bits` (1 to 64) of two's complement, rounded to the nearest, halves away from
 * zero. The result is at the right of `*field`. */
NumberFit s360_fixed(DecimalNumber number, uint32_t bits, uint64_t *field);

/* Floating point in the leftmost `bits` (8 to 128) of `bytes`, rounded likewise.
 * Past 64 bits it is the extended format, whose second half has a sign and
 * characteristic of its own. */
NumberFit s360_floating(DecimalNumber number, uint32_t bits, uint8_t *bytes);

/* Packed and zoned decimal in `size` bytes, padded or cut on the left. The point is ignored. */
NumberFit s360_packed(DecimalNumber number, uint8_t *bytes, size_t size);
NumberFit s360_zoned(DecimalNumber number, uint8_t *bytes, size_t size);

/* How many digits a number has ahead of any exponent, and how many of them follow its point. */
uint32_t decimal_digits(DecimalNumber number);
uint32_t decimal_places(DecimalNumber number);

/* The exponent in its text, plus the further one. */
int32_t decimal_exponent(DecimalNumber number);
