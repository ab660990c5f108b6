/* Sets of error marks, from their names and as text. */
#include "strap/language/error_marks.h"

#include <ctype.h>
#include <string.h>

#include "lib/base/number.h"

/* A mark's bit is its place here. */
static const char MARKS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ)+6*mq";

enum { LAST_MESSAGE_NUMBER = 150 };

/* The messages of STRAP-II (newsletter N28-1081) that say the same as a warning mark. */
static const struct {
    uint8_t number;
    Mark mark;
} NUMBERED[] = {
    {2, MARK_SECONDARY},     {3, MARK_ENTRY_MODE},    {31, MARK_ENTRY_MODE},
    {34, MARK_MODE},         {36, MARK_FIELD_LENGTH}, {37, MARK_BYTE_SIZE},
    {39, MARK_COMPLEMENTED}, {40, MARK_FIELDS},       {42, MARK_MODE},
    {46, MARK_MODE},         {69, MARK_OVERFLOW},     {70, MARK_INDEX},
    {77, MARK_FIELDS},       {81, MARK_NAME},         {87, MARK_FIELD_LENGTH},
    {88, MARK_BYTE_SIZE},    {90, MARK_COMPLEMENTED}, {91, MARK_MODE},
    {92, MARK_MODE},         {93, MARK_FIELDS},       {95, MARK_COMPLEMENTED},
    {100, MARK_GO_TO},       {106, MARK_MISSING},     {114, MARK_COMPLEMENTED},
    {115, MARK_INDEX},       {116, MARK_OVERFLOW},    {117, MARK_K_FIELD},
    {118, MARK_OVERFLOW},    {119, MARK_LOCATION},
};

uint64_t mark_bit(Mark mark) {
    const char *found = strchr(MARKS, (char)mark);
    return found ? UINT64_C(1) << (found - MARKS) : 0;
}

bool marks_named(const char *word, uint64_t *marks) {
    uint64_t number = 0;
    *marks = 0;
    if (number_parse(word, strlen(word), 10, &number)) {
        for (size_t i = 0; i < COUNT_OF(NUMBERED); i++)
            *marks |= NUMBERED[i].number == number ? mark_bit(NUMBERED[i].mark) : 0;
        return number <= LAST_MESSAGE_NUMBER;
    }
    if (strlen(word) == 1)
        *marks = mark_bit((Mark)toupper((unsigned char)word[0]));
    return *marks != 0;
}

void marks_format(uint64_t marks, Buffer *text) {
    for (const char *mark = MARKS; marks != 0; mark++, marks >>= 1) {
        if (!(marks & 1))
            continue;
        if (*mark == MARK_MULTI || *mark == MARK_QUEST)
            buffer_add_text(text, *mark == MARK_MULTI ? " MULTI" : " QUEST");
        else
            buffer_add_byte(text, (uint8_t)*mark);
    }
}
