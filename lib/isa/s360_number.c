/* Decimal text to fixed point, floating point and the decimal formats, with the precision of IBM's
 * assemblers. */
#include "lib/isa/s360_number.h"

#include <gmp.h>
#include <string.h>

#include "lib/base/macros.h"

enum {
    LARGEST_EXPONENT = 1000, /* far past any format, and still quick to work with */
    EXPONENT_CAP = 1000000,
    QUICK_DIGITS = 18, /* as many as always fit in 63 bits */
    WORD_BITS = 32,
    WORD_DIGITS = 10,
    EXCESS = 64,
    LARGEST_CHARACTERISTIC = 127,
    SIGN_BIT = 0x80,
    LONG_BITS = 64,
    LONG_DIGITS = 14,
    SIGN_PLUS = 0xC,
    SIGN_MINUS = 0xD,
    ZONE = 0xF0,
};

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_negative(DecimalNumber number) {
    return number.text[0] == '-';
}

/* The length of the part ahead of any exponent. */
static size_t mantissa_length(DecimalNumber number) {
    size_t length = 0;
    while (length < number.length && number.text[length] != 'E' && number.text[length] != 'e')
        length++;
    return length;
}

uint32_t decimal_digits(DecimalNumber number) {
    uint32_t count = 0;
    for (size_t i = mantissa_length(number); i > 0; i--)
        count += is_digit(number.text[i - 1]) ? 1 : 0;
    return count;
}

uint32_t decimal_places(DecimalNumber number) {
    size_t length = mantissa_length(number);
    const char *point = memchr(number.text, '.', length);
    return !point ? 0 : (uint32_t)(number.text + length - point - 1);
}

int32_t decimal_exponent(DecimalNumber number) {
    int32_t written = 0;
    int32_t sign = 1;
    for (size_t i = mantissa_length(number); i < number.length; i++)
        if (is_digit(number.text[i]))
            written = MIN(written * 10 + (number.text[i] - '0'), EXPONENT_CAP);
        else if (number.text[i] == '-')
            sign = -1;
    return sign * written + number.exponent;
}

/* The power of ten by which the digits, read as a whole number, are multiplied. */
static int32_t power_of_ten(DecimalNumber number) {
    return decimal_exponent(number) - (int32_t)decimal_places(number);
}

/* Digits that IBM's assemblers convert at one go, and the power of ten of the last of them. */
typedef struct {
    uint32_t value;
    int32_t power;
} Piece;

/* Takes the next piece that is not zero, from position `at` on. A piece ends at the point, and has
 * as many digits after its leading zeros as a word will surely hold, or ten if that is all. */
static bool take_piece(DecimalNumber number, size_t *at, Piece *piece) {
    const char *text = number.text;
    size_t length = mantissa_length(number);
    const char *point = memchr(text, '.', length);
    size_t units = point ? (size_t)(point - text) : length;
    for (piece->value = 0; piece->value == 0 && *at < length;) {
        size_t count = 0;
        *at += !is_digit(text[*at]);
        while (*at + count < length && is_digit(text[*at + count]))
            count++;
        for (; count > WORD_DIGITS && text[*at] == '0'; count--)
            ++*at;
        if (count > WORD_DIGITS ||
            (count == WORD_DIGITS && strncmp(text + *at, "2147483647", count) > 0))
            count = WORD_DIGITS - 1;
        for (; count > 0; count--)
            piece->value = piece->value * 10 + (uint32_t)(text[(*at)++] - '0');
    }
    piece->power = (int32_t)units - (int32_t)*at + (*at > units) + decimal_exponent(number);
    return piece->value != 0;
}

/* Adds a piece, in units of 2^-bits. Its quotient by a power of five is cut off at a word's end. */
static void add_piece(mpz_t sum, Piece piece, int32_t bits) {
    int32_t shift = bits + piece.power;
    int32_t after = piece.power > 0 ? 0 : shift & (WORD_BITS - 1);
    mpz_t term, fives;
    mpz_inits(term, fives, NULL);
    mpz_ui_pow_ui(fives, 5, (unsigned long)(piece.power < 0 ? -piece.power : piece.power));
    mpz_set_ui(term, piece.power > 0 || shift >= 0 ? piece.value : 0);
    mpz_mul_2exp(term, term, (mp_bitcnt_t)MAX(shift - after, 0));
    (piece.power > 0 ? mpz_mul : mpz_fdiv_q)(term, term, fives);
    mpz_fdiv_q_2exp(term, term, (mp_bitcnt_t)MAX(-shift, 0));
    mpz_mul_2exp(term, term, (mp_bitcnt_t)after);
    mpz_add(sum, sum, term);
    mpz_clears(term, fives, NULL);
}

/* The power of two, a multiple of four, that brings a number with this first piece to 124 bits. */
static int32_t working_scale(Piece first) {
    enum { LOG_TEN = 27214, LOG_BITS = 13, BITS = 124 }; /* 3.322, with 13 bits after the point */
    int32_t estimate =
        (-first.power * LOG_TEN >> LOG_BITS) - (WORD_BITS - __builtin_clz(first.value));
    return (estimate & ~3) + BITS;
}

/* Sets `value` to the number's magnitude as IBM's assemblers find it: a sum of pieces, each kept to
 * a word past the scale. That may be a little less than the true one, so an exact half of many
 * digits is rounded down. False if the exponent is absurd. */
static bool read_magnitude(DecimalNumber number, bool is_floating, mpq_t value) {
    int32_t power = power_of_ten(number);
    if (power > LARGEST_EXPONENT || power < -LARGEST_EXPONENT - (int32_t)number.length)
        return false;
    size_t at = 0;
    Piece piece;
    if (!take_piece(number, &at, &piece))
        return true;
    int32_t bits = WORD_BITS + (is_floating ? working_scale(piece) : number.scale);
    do
        add_piece(mpq_numref(value), piece, bits);
    while (take_piece(number, &at, &piece));
    mpz_mul_2exp(mpq_numref(value), mpq_numref(value), (mp_bitcnt_t)MAX(-bits, 0));
    mpz_mul_2exp(mpq_denref(value), mpq_denref(value), (mp_bitcnt_t)MAX(bits, 0));
    return true;
}

/* Sets `result` to value * 2^shift, rounded down or to the nearest. */
static void scale_to_whole(mpz_t result, const mpq_t value, int32_t shift, bool rounded) {
    mpz_t divisor;
    mpz_init(divisor);
    mpz_mul_2exp(result, mpq_numref(value), (mp_bitcnt_t)MAX(shift, 0) + 1);
    mpz_mul_2exp(divisor, mpq_denref(value), (mp_bitcnt_t)MAX(-shift, 0));
    mpz_fdiv_q(result, result, divisor);
    mpz_add_ui(result, result, rounded ? 1 : 0);
    mpz_fdiv_q_2exp(result, result, 1);
    mpz_clear(divisor);
}

static NumberFit scaled_magnitude(DecimalNumber number, uint64_t *magnitude) {
    mpq_t value;
    mpz_t whole;
    mpq_init(value);
    mpz_init(whole);
    NumberFit fit = NUMBER_OUT_OF_RANGE;
    if (read_magnitude(number, false, value)) {
        scale_to_whole(whole, value, number.scale, true);
        fit = mpz_sizeinbase(whole, 2) > LONG_BITS ? NUMBER_TRUNCATED : NUMBER_FITS;
        mpz_fdiv_r_2exp(whole, whole, LONG_BITS);
        mpz_export(magnitude, NULL, 1, sizeof *magnitude, 0, 0, whole);
    }
    mpq_clear(value);
    mpz_clear(whole);
    return fit;
}

NumberFit s360_fixed(DecimalNumber number, uint32_t bits, uint64_t *field) {
    uint64_t magnitude = 0;
    NumberFit fit = NUMBER_FITS;
    if (number.length <= QUICK_DIGITS && number.scale == 0 && power_of_ten(number) == 0) {
        for (size_t i = 0, length = mantissa_length(number); i < length; i++)
            if (is_digit(number.text[i]))
                magnitude = magnitude * 10 + (uint64_t)(number.text[i] - '0');
    } else {
        fit = scaled_magnitude(number, &magnitude);
    }
    uint64_t sign_bit = UINT64_C(1) << (bits - 1);
    *field = (is_negative(number) ? 0 - magnitude : magnitude) & (2 * sign_bit - 1);
    bool too_large = magnitude > sign_bit - (is_negative(number) ? 0 : 1);
    return fit == NUMBER_FITS && too_large ? NUMBER_TRUNCATED : fit;
}

/* The power of 16 that leaves a fraction from 1/16 up to 1. The value is not zero. */
static int32_t normal_exponent(const mpq_t value, mpz_t work) {
    int32_t bits = (int32_t)mpz_sizeinbase(mpq_numref(value), 2) -
                   (int32_t)mpz_sizeinbase(mpq_denref(value), 2);
    int32_t exponent = bits / 4 - 2;
    do
        scale_to_whole(work, value, -4 * ++exponent, false);
    while (mpz_sgn(work) != 0);
    return exponent;
}

/* Stores a fraction of `bits` bits after the first byte of each half. */
static void store_fraction(const mpz_t fraction, uint32_t bits, uint8_t *bytes) {
    for (uint32_t i = 0; i < bits; i++) {
        uint32_t place = i + (i < LONG_BITS - 8 ? 8 : 16);
        if (mpz_tstbit(fraction, bits - 1 - i))
            bytes[place / 8] |= (uint8_t)(0x80 >> place % 8);
    }
}

static NumberFit encode_floating(DecimalNumber number, const mpq_t value, mpz_t fraction,
                                 uint32_t bits, uint8_t *bytes) {
    uint32_t width = bits <= LONG_BITS ? bits - 8 : MAX(bits - 16, LONG_BITS - 8);
    int32_t exponent = normal_exponent(value, fraction) + number.scale;
    scale_to_whole(fraction, value, (int32_t)width - 4 * exponent, true);
    if (mpz_sizeinbase(fraction, 2) > (size_t)MAX((int32_t)width - 4 * number.scale, 1)) {
        mpz_fdiv_q_2exp(fraction, fraction, 4);
        exponent++;
    }
    int32_t characteristic = exponent + EXCESS;
    if (characteristic < 0 || characteristic > LARGEST_CHARACTERISTIC)
        return NUMBER_OUT_OF_RANGE;
    int32_t sign = is_negative(number) ? SIGN_BIT : 0;
    bytes[0] = (uint8_t)(sign | characteristic);
    if (bits > LONG_BITS)
        bytes[8] = (uint8_t)(sign | ((characteristic + 128 - LONG_DIGITS) % 128));
    store_fraction(fraction, width, bytes);
    return width > 4 * (uint32_t)number.scale ? NUMBER_FITS : NUMBER_VANISHED;
}

NumberFit s360_floating(DecimalNumber number, uint32_t bits, uint8_t *bytes) {
    mpq_t value;
    mpz_t fraction;
    mpq_init(value);
    mpz_init(fraction);
    memset(bytes, 0, (bits + 7) / 8);
    NumberFit fit = read_magnitude(number, true, value) ? NUMBER_FITS : NUMBER_OUT_OF_RANGE;
    if (fit == NUMBER_FITS && mpq_sgn(value) != 0)
        fit = encode_floating(number, value, fraction, bits, bytes);
    mpq_clear(value);
    mpz_clear(fraction);
    return fit;
}

/* Takes the next digit from the right, or 0 when they are used up. */
static uint8_t take_digit(DecimalNumber *number) {
    while (number->length > 0) {
        char c = number->text[--number->length];
        if (is_digit(c))
            return (uint8_t)(c - '0');
    }
    return 0;
}

static NumberFit fit_of_rest(DecimalNumber rest) {
    while (rest.length > 0)
        if (take_digit(&rest) != 0)
            return NUMBER_TRUNCATED;
    return NUMBER_FITS;
}

NumberFit s360_packed(DecimalNumber number, uint8_t *bytes, size_t size) {
    uint8_t sign = is_negative(number) ? SIGN_MINUS : SIGN_PLUS;
    for (size_t i = size; i > 0; i--) {
        uint8_t low = i == size ? sign : take_digit(&number);
        bytes[i - 1] = (uint8_t)(take_digit(&number) << 4 | low);
    }
    return fit_of_rest(number);
}

NumberFit s360_zoned(DecimalNumber number, uint8_t *bytes, size_t size) {
    int32_t sign = is_negative(number) ? SIGN_MINUS : SIGN_PLUS;
    for (size_t i = size; i > 0; i--)
        bytes[i - 1] = (uint8_t)((i == size ? sign << 4 : ZONE) | take_digit(&number));
    return fit_of_rest(number);
}
