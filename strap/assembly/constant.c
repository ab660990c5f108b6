/* Puts an exact number into the form that a use mode calls for. */
#include "strap/assembly/constant.h"

#include <string.h>

#include "lib/isa/i7030_word.h"
#include "strap/assembly/expression.h"
#include "strap/assembly/rational.h"
#include "strap/language/description.h"

enum { FRACTION_BITS = 48 };

/* A number on its way to an item. */
typedef struct {
    Messages *messages;
    const Field *field;
    mpq_t magnitude;
    mpz_t bits;
    bool is_negative;
    bool has_fraction; /* it is written with a point or a negative power of ten */
} Conversion;

static uint64_t low_word(const mpz_t number) {
    uint64_t word = 0;
    for (uint32_t bit = 0; bit < I7030_WORD_BITS; bit += GMP_NUMB_BITS)
        word |= (uint64_t)mpz_getlimbn(number, bit / GMP_NUMB_BITS) << bit;
    return word;
}

static int64_t bit_length(const mpz_t number) {
    return mpz_sgn(number) == 0 ? 0 : (int64_t)mpz_sizeinbase(number, 2);
}

static bool is_integer(const Conversion *number) {
    return mpz_cmp_ui(mpq_denref(number->magnitude), 1) == 0;
}

/* Sets the bits to the whole part of the magnitude times a power of two. */
static void scale(Conversion *number, int64_t power) {
    mpz_mul_2exp(number->bits, mpq_numref(number->magnitude), (mp_bitcnt_t)MAX(power, 0));
    mpz_tdiv_q(number->bits, number->bits, mpq_denref(number->magnitude));
    mpz_tdiv_q_2exp(number->bits, number->bits, (mp_bitcnt_t)MAX(-power, 0));
}

static void check_fit(Conversion *number, uint32_t width) {
    if (bit_length(number->bits) > width)
        mark_warning(number->messages, number->field->at, MARK_OVERFLOW,
                     "the number does not fit in %u bits, and loses its high ones", width);
}

static void ignore_mode(Conversion *number, const char *what, Mode mode) {
    mark_warning(number->messages, number->field->at, MARK_ENTRY_MODE,
                 "%s has no meaning in mode %s, and is ignored", what, mode_name(mode));
}

static uint8_t sign_byte(Conversion *number, Description description) {
    uint8_t written = number->field->modes.sign_byte;
    if (written > low_bits(description.byte_size))
        mark_warning(number->messages, number->field->at, MARK_OVERFLOW,
                     "S%o does not fit a sign byte of %u bit%s", written, description.byte_size,
                     PLURAL(description.byte_size));
    return (uint8_t)((written & low_bits(description.byte_size)) |
                     (number->is_negative ? description_sign_bit(description) : 0));
}

/* Sets the bits to a fraction whose first bit is 1, and returns its exponent. */
static int64_t normalize(Conversion *number) {
    if (mpq_sgn(number->magnitude) == 0)
        return 0;
    int64_t exponent =
        bit_length(mpq_numref(number->magnitude)) - bit_length(mpq_denref(number->magnitude));
    scale(number, FRACTION_BITS - exponent);
    if (bit_length(number->bits) > FRACTION_BITS)
        scale(number, FRACTION_BITS - ++exponent);
    return exponent;
}

static uint64_t float_word(Conversion *number, int64_t exponent) {
    const DatumModes *modes = &number->field->modes;
    if (modes->has_exponent)
        exponent = modes->exponent;
    Description sign = {.mode = MODE_B, .byte_size = SIGN_AND_FLAG_BITS};
    return i7030_put(I7030_FP_FLAGGED_EXPONENT, (uint64_t)MAX(exponent, -exponent)) |
           i7030_put(I7030_FP_EXPONENT_SIGN, exponent < 0) |
           i7030_put(I7030_FP_FRACTION, low_word(number->bits)) | sign_byte(number, sign);
}

/* IBM's own programs have numbers up to 1E615, whose exponents run into the exponent flag. */
static void check_range(Conversion *number, int64_t exponent) {
    static const char OUTSIDE[] = "the number is outside the range of 1E-308 to 1E308";
    if ((uint64_t)exponent > low_bits(I7030_FP_FLAGGED_EXPONENT.width))
        mark_error(number->messages, number->field->at, MARK_DATA, "%s", OUTSIDE);
    else if ((uint64_t)exponent > low_bits(I7030_FP_EXPONENT.width))
        mark_warning(number->messages, number->field->at, MARK_OVERFLOW,
                     "%s, and its exponent flag is set", OUTSIDE);
}

static uint64_t to_float(Conversion *number, Mode mode) {
    const DatumModes *modes = &number->field->modes;
    if (mode == MODE_N && modes->has_scale)
        ignore_mode(number, "(Fn)", mode);
    bool is_short_integer = !number->has_fraction && is_integer(number) &&
                            bit_length(mpq_numref(number->magnitude)) <= FRACTION_BITS;
    if (mode == MODE_U && (modes->has_scale || is_short_integer)) {
        int64_t places = modes->has_scale ? modes->scale : 0;
        scale(number, places);
        check_fit(number, FRACTION_BITS);
        return float_word(number, FRACTION_BITS - places);
    }
    int64_t exponent = normalize(number);
    if (!modes->has_exponent)
        check_range(number, MAX(exponent, -exponent));
    return float_word(number, exponent);
}

/* Replaces the bits by their decimal digits, one to a byte. */
static void spread_digits(Conversion *number, uint32_t byte_size) {
    mpz_t rest;
    mpz_init(rest);
    mpz_swap(rest, number->bits);
    bool is_cut = false;
    for (mp_bitcnt_t place = 0; place < I7030_WORD_BITS; place += byte_size) {
        uint64_t digit = mpz_tdiv_q_ui(rest, rest, 10);
        is_cut |= digit > low_bits(byte_size);
        for (uint32_t bit = 0; bit < byte_size; bit++)
            if (digit >> bit & 1)
                mpz_setbit(number->bits, place + bit);
    }
    if (mpz_sgn(rest) != 0)
        mpz_setbit(number->bits, I7030_WORD_BITS); /* it fits no field */
    mpz_clear(rest);
    if (is_cut)
        mark_warning(number->messages, number->field->at, MARK_BYTE_SIZE,
                     "a digit loses its high bits in a byte of %u", byte_size);
}

static uint64_t to_fixed(Conversion *number, Description description) {
    const DatumModes *modes = &number->field->modes;
    bool is_decimal = mode_is_decimal(description.mode);
    bool is_scaled = modes->has_scale && !is_decimal;
    if (modes->has_scale && is_decimal)
        ignore_mode(number, "(Fn)", description.mode);
    if (modes->has_exponent)
        ignore_mode(number, "X", description.mode);
    if (!is_scaled && !is_integer(number)) {
        mark_error(number->messages, number->field->at, MARK_DATA, "the number is not an integer");
        if (!is_decimal)
            mark_remedy(number->messages, "say how many fraction bits it gets, as in (F12)");
        return 0;
    }
    scale(number, is_scaled ? modes->scale : 0);
    if (is_decimal)
        spread_digits(number, description.byte_size);
    if (mode_is_signed(description.mode)) {
        mpz_mul_2exp(number->bits, number->bits, description.byte_size);
        mpz_add_ui(number->bits, number->bits, sign_byte(number, description));
    } else if (number->is_negative) {
        ignore_mode(number, "a sign", description.mode);
    }
    check_fit(number, description.length);
    return low_word(number->bits) & low_bits(description.length);
}

static bool is_infinity(const Field *field) {
    return field->count == (is_negated(field) ? 2U : 1U) && field->terms[0].kind == TERM_CONSTANT &&
           strcmp(field->terms[0].text, "$INF") == 0;
}

/* The exponent flag makes a number infinite. All the other bits are set too. */
static uint64_t infinity(Conversion *number) {
    mpz_set_ui(number->bits, 1);
    mpz_mul_2exp(number->bits, number->bits, FRACTION_BITS);
    mpz_sub_ui(number->bits, number->bits, 1);
    return float_word(number, (int64_t)low_bits(I7030_FP_FLAGGED_EXPONENT.width));
}

Item constant_convert(Messages *messages, const Field *field, Description description) {
    bool is_float = mode_is_float(description.mode);
    Item item = {.length = description.length, .style = is_float ? STYLE_FLOAT : STYLE_OCTAL};
    if (mode_is_decimal(description.mode))
        item.style = STYLE_DECIMAL;
    Conversion number = {.messages = messages, .field = field, .is_negative = is_negated(field)};
    mpq_init(number.magnitude);
    mpz_init(number.bits);
    if (is_float && is_infinity(field)) {
        item.bits = infinity(&number);
    } else if (rational_evaluate(messages, field, number.magnitude, &number.has_fraction)) {
        if (mpq_sgn(number.magnitude) != 0)
            number.is_negative = mpq_sgn(number.magnitude) < 0;
        mpq_abs(number.magnitude, number.magnitude);
        item.bits = is_float ? to_float(&number, description.mode) : to_fixed(&number, description);
    }
    mpq_clear(number.magnitude);
    mpz_clear(number.bits);
    return item;
}
