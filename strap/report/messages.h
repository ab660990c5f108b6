/* STRAP's error marks. Each goes on the current statement in the listing, and is also a message. */
#pragma once

#include "strap/assembly/assembly.h"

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

/* How many errors, and how many warnings, are shown. */
enum { MESSAGE_LIMIT = 1000 };

/* How many errors are worth a search for the name that was meant. */
enum { SUGGESTION_LIMIT = 20 };

/* Marks what is still assembled sensibly, unless $ or SEM has suppressed the mark. */
void mark_warning(Assembly *assembly, Position at, Mark mark, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Marks what cannot be assembled. */
void mark_error(Assembly *assembly, Position at, Mark mark, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Says what to do about the mark just made. */
void mark_remedy(Assembly *assembly, const char *format, ...) PRINTF_LIKE(2, 3);

/* The marks that a field of SEM or REM names: a character, or a STRAP-II message number. False if
 * it is neither. */
bool marks_named(const char *word, uint64_t *marks);

/* Obeys the value of a -W option. False if it names no mark. */
bool marks_set_warnings(Warnings *warnings, const char *value);

/* Appends marks as the listing shows them. */
void marks_format(uint64_t marks, Buffer *text);

/* Reports the messages in source order. */
void marks_report(Assembly *assembly, Diag *diag);
