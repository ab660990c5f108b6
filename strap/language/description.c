/* Names the use modes, and supplies the null parts of a data description. */
#include "strap/language/description.h"

const char *mode_name(Mode mode) {
    static const char *const NAMES[] = {"", "N", "U", "B", "BU", "D", "DU", "P"};
    return NAMES[mode];
}

uint8_t description_length(Description description) {
    return description.length ? description.length : I7030_WORD_BITS;
}

uint8_t description_byte_size(Description description) {
    if (description.byte_size)
        return description.byte_size;
    if (description.mode == MODE_B)
        return 1;
    return mode_is_decimal(description.mode) ? DIGIT_BITS : FULL_BYTE;
}

uint8_t description_sign_bit(Description description) {
    return (uint8_t)(1U << (MIN(description_byte_size(description), SIGN_AND_FLAG_BITS) - 1));
}

void description_format(Description description, Buffer *text) {
    if (mode_is_float(description.mode))
        buffer_printf(text, "(%s)", mode_name(description.mode));
    else if (description.mode != MODE_NONE)
        buffer_printf(text, "(%s,%u,%u)", mode_name(description.mode),
                      description_length(description), description_byte_size(description));
}
