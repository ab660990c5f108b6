/* Binary, decimal, floating-point and character fields, to text and from numbers. */
#include "emu/s360/debug/fields.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "emu/s360/system/system.h"
#include "lib/base/bytes.h"
#include "lib/isa/s360_disassemble.h"
#include "lib/media/codepage.h"

enum {
    BYTE_BITS = 8,
    DIGIT_BITS = 4,
    DIGIT_MASK = 0xF,
    DECIMAL = 10,
    ZONE = 0xF,
    PLUS = 0xC,
    MINUS = 0xD,
    OTHER_MINUS = 0xB,
    FLOAT_SIGN = 0x80,
    EXPONENT_BIAS = 64,
    SHORT_DIGITS = 7,
    LONG_DIGITS = 16,
};

static void add_hexadecimal(const uint8_t *bytes, uint32_t length, Buffer *text) {
    buffer_add_text(text, "X'");
    buffer_add_hex(text, bytes, length);
    buffer_add_byte(text, '\'');
}

static void add_characters(CodePageId page, const uint8_t *bytes, uint32_t length, Buffer *text) {
    buffer_add_text(text, "C'");
    codepage_add_utf8(page, text, bytes, length, '.');
    buffer_add_byte(text, '\'');
    for (uint32_t i = 0; i < length; i++) {
        if (!ebcdic_is_graphic(bytes[i])) {
            buffer_add_byte(text, ' ');
            add_hexadecimal(bytes, length, text);
            return;
        }
    }
}

static void add_bits(const uint8_t *bytes, uint32_t length, Buffer *text) {
    buffer_add_text(text, "B'");
    for (uint32_t bit = 0; bit < length * BYTE_BITS; bit++)
        buffer_add_byte(text, (bytes[bit / BYTE_BITS] << bit % BYTE_BITS & FLOAT_SIGN) ? '1' : '0');
    buffer_add_byte(text, '\'');
}

static void add_binary(const uint8_t *bytes, uint32_t length, Buffer *text) {
    uint64_t sign = UINT64_C(1) << (length * BYTE_BITS - 1);
    buffer_printf(text, "%" PRId64, (int64_t)((load_be(bytes, length) ^ sign) - sign));
}

static uint8_t half_byte(const uint8_t *bytes, uint32_t index) {
    return (index % 2 == 0 ? bytes[index / 2] >> DIGIT_BITS : bytes[index / 2]) & DIGIT_MASK;
}

/* Packed digits are every half-byte but the last; zoned digits are every second one. */
static void add_decimal(const uint8_t *bytes, uint32_t length, bool packed, Buffer *text) {
    uint32_t sign_index = 2 * length - (packed ? 1 : 2);
    uint8_t sign = half_byte(bytes, sign_index);
    bool valid = sign >= DECIMAL;
    size_t start = text->size;
    buffer_add_text(text, sign == MINUS || sign == OTHER_MINUS ? "-" : "");
    size_t digits = text->size;
    for (uint32_t i = packed ? 0 : 1; i < 2 * length - packed; i += packed ? 1 : 2) {
        uint8_t digit = half_byte(bytes, i);
        valid = valid && digit < DECIMAL;
        if (digit != 0 || text->size > digits)
            buffer_add_byte(text, (uint8_t)('0' + digit));
    }
    buffer_add_text(text, text->size == digits ? "0" : "");
    if (!valid) {
        text->size = start;
        add_hexadecimal(bytes, length, text);
        buffer_printf(text, " (not %s decimal)", packed ? "packed" : "zoned");
    }
}

/* A doubleword that is not normalized is more likely a work area than a number. */
static void add_floating(const uint8_t *bytes, uint32_t length, Buffer *text) {
    if (half_byte(bytes, 2) == 0 && load_be(bytes, length) != 0) {
        add_hexadecimal(bytes, length, text);
        return;
    }
    int32_t exponent = (bytes[0] & ~FLOAT_SIGN) - EXPONENT_BIAS - 2 * ((int32_t)length - 1);
    double value = ldexp((double)load_be(bytes + 1, length - 1), exponent * DIGIT_BITS);
    buffer_printf(text, "%.*g", length > sizeof(uint32_t) ? LONG_DIGITS : SHORT_DIGITS,
                  (bytes[0] & FLOAT_SIGN) != 0 ? -value : value);
}

bool field_format(const void *machine, uint32_t address, const char *type, uint32_t length,
                  Buffer *text) {
    const System360 *system = machine;
    const uint8_t *bytes = system->cpu.storage.bytes + address;
    char words[S360_WORDS_SIZE];
    if (*type == 'C') {
        add_characters(system->codepage, bytes, length, text);
    } else if (*type == 'B') {
        add_bits(bytes, length, text);
    } else if (*type == 'P' || *type == 'Z') {
        add_decimal(bytes, length, *type == 'P', text);
    } else if (strchr("FHG", *type) != NULL && length <= sizeof(uint64_t)) {
        add_binary(bytes, length, text);
    } else if (strchr("EDK", *type) != NULL && length > 1 && length <= sizeof(uint64_t)) {
        add_floating(bytes, length, text);
    } else if (strchr("AYVSQRX", *type) != NULL) {
        add_hexadecimal(bytes, length, text);
    } else if (*type == 'W' && length == CCW_SIZE) {
        buffer_add_text(text, ccw_describe(ccw_decode(bytes), CCW_FIRST, words));
    } else if (*type == 'I') {
        s360_disassemble(bytes, length, S360_ARCH_ASSIST, words);
        buffer_add_text(text, words);
    } else {
        return false;
    }
    return true;
}

static uint64_t magnitude(int64_t number) {
    return number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
}

static bool encode_decimal(uint32_t length, int64_t number, bool packed, uint8_t *bytes) {
    uint64_t rest = magnitude(number);
    uint8_t sign = number < 0 ? MINUS : PLUS;
    for (uint32_t i = length; i > 0; i--, rest /= DECIMAL) {
        uint64_t other = i == length ? sign : packed ? rest % DECIMAL : ZONE;
        rest /= packed && i < length ? DECIMAL : 1;
        bytes[i - 1] = (uint8_t)(packed ? rest % DECIMAL << DIGIT_BITS | other
                                        : other << DIGIT_BITS | rest % DECIMAL);
    }
    return rest == 0;
}

static bool encode_floating(uint32_t length, int64_t number, uint8_t *bytes) {
    uint64_t fraction = magnitude(number);
    uint32_t digits = 0;
    while (digits < 2 * sizeof fraction && fraction >> digits * DIGIT_BITS != 0)
        digits++;
    uint32_t room = 2 * (length - 1);
    if (digits > room || length > sizeof fraction)
        return false;
    store_be(bytes + 1, length - 1, fraction << (room - digits) * DIGIT_BITS);
    bytes[0] =
        number == 0 ? 0 : (uint8_t)((number < 0 ? FLOAT_SIGN : 0) | (EXPONENT_BIAS + digits));
    return true;
}

bool field_encode(const char *type, uint32_t length, int64_t number, uint8_t *bytes) {
    if (*type == 'P' || *type == 'Z')
        return encode_decimal(length, number, *type == 'P', bytes);
    if (strchr("EDK", *type) != NULL)
        return encode_floating(length, number, bytes);
    if (*type == 'C' || length > sizeof number)
        return false;
    store_be(bytes, length, (uint64_t)number);
    uint32_t bits = length * BYTE_BITS;
    return length == sizeof number || (uint64_t)number >> bits == 0 ||
           ~(uint64_t)number >> (bits - 1) == 0;
}
