/* The print formats of STRAP-II: octal-hex, floating point, index word, octal and decimal. */
#include "strap/listing/notation.h"

#include <inttypes.h>

#include "lib/isa/i7030_disassemble.h"
#include "lib/isa/i7030_word.h"
#include "strap/language/description.h"

enum { OCTAL_DIGIT_BITS = 3 };

void notation_add_address(Buffer *out, uint32_t address) {
    char text[I7030_TEXT_SIZE];
    buffer_add_text(out, i7030_address_text(address, text));
}

static char sign_of(bool is_negative) {
    return is_negative ? '-' : '+';
}

void notation_add_value(Buffer *out, Value value, bool in_full) {
    if (value.has_bits) {
        notation_add_address(out, (uint32_t)imaxabs(value.bits));
        buffer_printf(out, "%c ", sign_of(value.bits < 0));
    }
    if (in_full || !value.has_bits || value.integer != 0)
        buffer_printf(out, "%c%08jo ", sign_of(value.integer < 0), imaxabs(value.integer));
    if (value.has_index)
        buffer_printf(out, "($%u) ", value.index);
}

void notation_add_description(Buffer *out, Description description) {
    if (description.mode == MODE_NONE)
        buffer_add_text(out, " NULL");
    else if (mode_is_float(description.mode))
        buffer_printf(out, " %s", mode_name(description.mode));
    else
        buffer_printf(out, " %-2s,%-3.2o,%02o", mode_name(description.mode),
                      description_length(description), description_byte_size(description));
}

/* Appends the bits of a field, each as its letter or as 0. */
static void add_flags(Buffer *out, uint64_t word, I7030Field field, const char *letters) {
    for (uint8_t i = 0; i < field.width; i++)
        buffer_add_byte(out, i7030_get(word, (I7030Field){field.first + i, 1}) ? (uint8_t)letters[i]
                                                                               : '0');
}

static void add_float(Buffer *out, uint64_t word) {
    buffer_printf(out, "%04" PRIo64 "%c %016" PRIo64 " %c",
                  i7030_get(word, I7030_FP_FLAGGED_EXPONENT),
                  sign_of(i7030_get(word, I7030_FP_EXPONENT_SIGN)),
                  i7030_get(word, I7030_FP_FRACTION), sign_of(i7030_get(word, I7030_FP_SIGN)));
    add_flags(out, word, I7030_FP_FLAGS, "TUV");
}

static void add_value_field(Buffer *out, uint64_t word) {
    notation_add_address(out, (uint32_t)i7030_get(word, I7030_XW_VALUE));
    buffer_add_byte(out, (uint8_t)sign_of(i7030_get(word, I7030_XW_SIGN)));
}

static void add_index_word(Buffer *out, uint64_t word) {
    add_value_field(out, word);
    buffer_add_byte(out, ' ');
    add_flags(out, word, I7030_XW_FLAGS, "111");
    buffer_printf(out, " %06" PRIo64 " %06" PRIo64, i7030_get(word, I7030_XW_COUNT),
                  i7030_get(word, I7030_XW_REFILL));
}

static void add_decimal(Buffer *out, const Item *item, Description description) {
    uint32_t size = description.byte_size;
    bool is_signed = mode_is_signed(description.mode);
    for (uint32_t byte = ROUND_UP(item->length, size) / size; byte > (is_signed ? 1U : 0U); byte--)
        buffer_printf(out, "%" PRIX64,
                      item->bits >> (byte - 1) * size & low_bits(MIN(size, DIGIT_BITS)));
    if (is_signed)
        buffer_add_byte(out, (uint8_t)sign_of(item->bits & description_sign_bit(description)));
}

void notation_add_item(Buffer *out, const Item *item, Description description) {
    char text[I7030_TEXT_SIZE];
    uint64_t word = item->bits << (I7030_WORD_BITS - item->length);
    switch (item->style) {
    case STYLE_INSTRUCTION: buffer_add_text(out, i7030_octal_hex(word, item->length, text)); break;
    case STYLE_FLOAT: add_float(out, word); break;
    case STYLE_INDEX_WORD: add_index_word(out, word); break;
    case STYLE_VALUE_FIELD: add_value_field(out, word); break;
    case STYLE_DECIMAL: add_decimal(out, item, description); break;
    default:
        buffer_printf(out, "%0*" PRIo64,
                      ROUND_UP(item->length, OCTAL_DIGIT_BITS) / OCTAL_DIGIT_BITS, item->bits);
        break;
    }
}
