/* STRAP's error marks: the characters with which the listing flags a statement. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lib/base/buffer.h"

/* The marks of STRAP-I, by their characters, and two flags of STRAP-II. */
typedef enum {
    MARK_NONE = ' ',
    MARK_FIELDS = 'A',
    MARK_BYTE_SIZE = 'B',
    MARK_COMPLEMENTED = 'C',
    MARK_DATA = 'D',
    MARK_ENTRY_MODE = 'E',
    MARK_FIELD_LENGTH = 'F',
    MARK_GO_TO = 'G',
    MARK_NAME = 'H',
    MARK_INDICATOR = 'I',
    MARK_CHARACTER = 'J',
    MARK_LOCATION = 'L',
    MARK_MODE = 'M',
    MARK_ENTRY = 'N',
    MARK_OFFSET = 'O',
    MARK_K_FIELD = 'P',
    MARK_SECONDARY = 'Q',
    MARK_RADIX = 'R',
    MARK_AFTER_SIC = 'S',
    MARK_INDEX = 'T',
    MARK_DECIMAL = 'U',
    MARK_OVERFLOW = 'V',
    MARK_OPERATION = 'W',
    MARK_VALUE = 'X',
    MARK_LONG_SYMBOL = 'Y',
    MARK_MISSING = 'Z',
    MARK_PARENTHESIS = ')',
    MARK_ARITHMETIC = '+',
    MARK_UNDEFINED = '*',
    MARK_MULTI = 'm',
    MARK_QUEST = 'q',
} Mark;

/* A mark's bit in a set of marks. MARK_NONE has none. */
uint64_t mark_bit(Mark mark);

/* The marks that a field of SEM or REM names: a character, or a STRAP-II message number. False if
 * it is neither. */
bool marks_named(const char *word, uint64_t *marks);

/* Appends marks as the listing shows them. */
void marks_format(uint64_t marks, Buffer *text);
