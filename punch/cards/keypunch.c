/* The keyboard of the 029, in terms of code page 037, which has the same characters. */
#include "punch/cards/keypunch.h"

#include <string.h>

#include "lib/media/codepage.h"

enum { FIRST_NOT_ASCII = 0x80, UTF8_LATIN1_LEAD = 0xC2 };

/* In Latin-1: the last two are the cent sign and the not sign. */
static const char KEYS[] = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789&-/.<(+|!$*);,%_>?:#@'=\"\xA2\xAC";

/* The Latin-1 graphic for these holes, or 0. */
static uint8_t graphic(Holes holes) {
    uint8_t byte = 0;
    if (!holes_to_byte(holes, &byte) || !ebcdic_is_graphic(byte))
        return 0;
    return CODEPAGES[CODEPAGE_037].to_latin1[byte];
}

static Character spell(uint8_t latin1) {
    if (latin1 < FIRST_NOT_ASCII)
        return (Character){{(char)latin1}};
    return (Character){{(char)UTF8_LATIN1_LEAD, (char)latin1}};
}

Character keypunch_key(Holes holes) {
    uint8_t latin1 = graphic(holes);
    return spell(strchr(KEYS, latin1) ? latin1 : 0);
}

Character keypunch_character(Holes holes) {
    uint8_t latin1 = graphic(holes);
    return latin1 < FIRST_NOT_ASCII ? spell(latin1) : keypunch_key(holes);
}
