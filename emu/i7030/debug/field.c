/* Fields of storage in words and numbers. */
#include "emu/i7030/debug/field.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "emu/i7030/cpu/access.h"
#include "emu/i7030/cpu/float_word.h"
#include "emu/i7030/cpu/index.h"
#include "emu/i7030/exchange/exchange.h"
#include "lib/base/bytes.h"
#include "lib/isa/i7030_disassemble.h"

enum { BYTE_BITS = 8, DIGIT_BITS = 4, WORD_BYTES = 8 };

/* What a type such as "DU,4" says. */
typedef struct {
    bool decimal;
    uint32_t byte_size;
    uint32_t sign_bits; /* of the sign byte, which ends the field; 0 if it is unsigned */
} Mode;

uint64_t field_peek(const Cpu *cpu, uint32_t address, uint32_t length) {
    Wide words = (Wide)access_peek(cpu, word_of(address)) << I7030_WORD_BITS |
                 access_peek(cpu, word_of(address) + 1);
    return (uint64_t)(words << address % I7030_WORD_BITS >> (WIDE_BITS - length));
}

void field_describe_float(uint64_t word, Buffer *text) {
    int32_t exponent = (int32_t)i7030_get(word, I7030_FP_EXPONENT);
    bool small = i7030_get(word, I7030_FP_EXPONENT_SIGN);
    buffer_add_text(text, i7030_get(word, I7030_FP_SIGN) ? "-" : "");
    if (i7030_get(word, I7030_FP_EXPONENT_FLAG)) {
        buffer_add_text(text, small ? "0 (flagged)" : "infinity");
    } else {
        buffer_printf(text, "%.14g",
                      ldexp((double)i7030_get(word, I7030_FP_FRACTION),
                            (small ? -exponent : exponent) - FLOAT_SINGLE_BITS));
    }
}

void field_describe_index(uint64_t word, Buffer *text) {
    buffer_add_text(text, i7030_get(word, I7030_XW_SIGN) ? "value -" : "value ");
    char value[I7030_TEXT_SIZE];
    buffer_add_text(text, i7030_address_text((uint32_t)i7030_get(word, I7030_XW_VALUE), value));
    buffer_printf(text, ", count %u, refill %06o%s", index_count(word),
                  (uint32_t)i7030_get(word, I7030_XW_REFILL),
                  i7030_get(word, I7030_XW_FLAG) ? ", flag" : "");
}

static bool is_float(const char *type) {
    return strcmp(type, "N") == 0 || strcmp(type, "U") == 0;
}

static bool read_mode(const char *type, Mode *mode) {
    const char *comma = strchr(type, ',');
    if (!comma || comma[1] < '1' || comma[1] > '0' + BYTE_BITS)
        return false;
    mode->decimal = type[0] == 'D';
    mode->byte_size = (uint32_t)(comma[1] - '0');
    mode->sign_bits = type[1] == 'U' ? 0 : mode->byte_size;
    return true;
}

/* The sign follows the zone, in a byte that is long enough to have one. */
static uint64_t minus_sign(Mode mode) {
    return mode.sign_bits == 0 ? 0 : UINT64_C(1) << (MIN(mode.sign_bits, DIGIT_BITS) - 1);
}

static void describe_number(uint64_t bits, Mode mode, Buffer *text) {
    uint64_t magnitude = bits >> mode.sign_bits;
    buffer_add_text(text, bits & minus_sign(mode) ? "-" : "");
    if (!mode.decimal) {
        buffer_printf(text, "%" PRIu64, magnitude);
        return;
    }
    uint64_t digit_mask = (UINT64_C(1) << MIN(mode.byte_size, DIGIT_BITS)) - 1;
    uint64_t digits = 0;
    for (uint32_t at = 0; magnitude != 0 && at < I7030_WORD_BITS; at += DIGIT_BITS) {
        digits |= (magnitude & digit_mask) << at;
        magnitude >>= mode.byte_size;
    }
    buffer_printf(text, "%" PRIX64, digits);
}

bool field_describe(const Cpu *cpu, uint32_t address, const char *type, uint32_t length,
                    Buffer *text) {
    if (length > I7030_WORD_BITS)
        return false;
    uint64_t bits = field_peek(cpu, address, length);
    Mode mode;
    if (is_float(type))
        field_describe_float(bits, text);
    else if (strcmp(type, "XW") == 0)
        field_describe_index(bits, text);
    else if (strcmp(type, "CW") == 0)
        exchange_describe_control_word(bits, text);
    else if (read_mode(type, &mode))
        describe_number(bits, mode, text);
    else
        return false;
    return true;
}

static Wide encode_float(uint64_t magnitude, bool negative) {
    int32_t exponent = magnitude == 0 ? 0 : I7030_WORD_BITS - __builtin_clzll(magnitude);
    return float_pack((Float){(Wide)magnitude << (FLOAT_POINT - exponent), exponent, negative});
}

/* False if the number has more digits than a word can hold. */
static bool spread_digits(Wide *magnitude, uint32_t byte_size) {
    Wide digits = 0;
    for (uint32_t at = 0; *magnitude != 0 && at < I7030_WORD_BITS; at += byte_size) {
        digits |= *magnitude % 10 << at;
        *magnitude /= 10;
    }
    bool fits = *magnitude == 0 && byte_size >= DIGIT_BITS;
    *magnitude = digits;
    return fits;
}

bool field_from_number(const char *type, uint32_t size, int64_t number, uint8_t *bytes) {
    uint64_t magnitude = number < 0 ? -(uint64_t)number : (uint64_t)number;
    Wide bits = magnitude;
    Mode mode = {0};
    if (is_float(type)) {
        bits = encode_float(magnitude, number < 0);
    } else if (read_mode(type, &mode) && (mode.decimal || mode.sign_bits != 0)) {
        if ((mode.decimal && !spread_digits(&bits, mode.byte_size)) ||
            (number < 0 && mode.sign_bits == 0))
            return false;
        bits = bits << mode.sign_bits | (number < 0 ? minus_sign(mode) : 0);
    } else {
        bits = (uint64_t)number;
    }
    if (size > WORD_BYTES || bits >> (size * BYTE_BITS) != 0)
        return false;
    store_be(bytes, size, (uint64_t)bits);
    return true;
}
