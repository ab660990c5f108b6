/* Picks the table for an alphabetic entry mode. */
#include "strap/language/text_codes.h"

#include <ctype.h>

#include "lib/isa/i7030_text.h"
#include "lib/media/strap_code.h"

static const struct {
    uint8_t width;
    const char *name;
} CODES[] = {
    [CODE_BCD] = {6, "the BCD code"},
    [CODE_IQS] = {8, "the IQS code"},
    [CODE_CARD] = {CARD_ROWS, "the card code"},
};

bool text_encode(TextCode code, char character, uint32_t *bits) {
    unsigned char latin1 = (unsigned char)character;
    if (code == CODE_CARD) {
        *bits = strap_code_holes(character);
        return latin1 >= ' ';
    }
    uint8_t byte = 0;
    bool found = code == CODE_IQS ? i7030_iqs_code(latin1, &byte)
                                  : i7030_bcd_code((uint32_t)toupper(latin1), &byte);
    *bits = byte;
    return found;
}

uint8_t text_code_width(TextCode code) {
    return CODES[code].width;
}

const char *text_code_name(TextCode code) {
    return CODES[code].name;
}
