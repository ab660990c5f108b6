/* The character codes of the alphabetic entry modes. */
#pragma once

#include "strap/language/statement.h"

/* The code of a Latin-1 character; false if it has none. Only IQS has small letters, and in the
 * others they stand for capitals. */
bool text_encode(TextCode code, char character, uint32_t *bits);

/* How many bits a character needs. */
uint8_t text_code_width(TextCode code);

/* The code's name, for a message. */
const char *text_code_name(TextCode code);
