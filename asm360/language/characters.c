/* Symbols, strings and self-defining terms, character by character. */
#include "asm360/language/characters.h"

#include <string.h>

#include "lib/base/number.h"

enum { TERM_CHARACTERS = 4 };

uint32_t slice_symbol_length(Slice text) {
    uint32_t length = 0;
    while (length < text.length &&
           (character_is_letter(text.text[length]) || text.text[length] == '_' ||
            (length > 0 && character_is_digit(text.text[length]))))
        length++;
    return length;
}

uint32_t slice_find_variable(Slice text) {
    const char *first = memchr(text.text, '&', text.length);
    for (uint32_t i = first ? (uint32_t)(first - text.text) : text.length; i + 1 < text.length;
         i++) {
        if (text.text[i] != '&')
            continue;
        if (character_is_letter(text.text[i + 1]))
            return i;
        i++;
    }
    return text.length;
}

Slice slice_trim(Slice text) {
    while (text.length > 0 && text.text[text.length - 1] == ' ')
        text.length--;
    while (text.length > 0 && text.text[0] == ' ') {
        text.text++;
        text.length--;
    }
    return text;
}

char quoted_take(Slice *string) {
    char c = string->text[0];
    bool doubled = (c == '\'' || c == '&') && string->length > 1 && string->text[1] == c;
    string->text += doubled ? 2 : 1;
    string->length -= doubled ? 2 : 1;
    return c;
}

uint32_t quoted_length(Slice string) {
    uint32_t length = 0;
    for (; string.length > 0; length++)
        quoted_take(&string);
    return length;
}

static const char *number_term(Slice digits, uint32_t base, int32_t *value) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < digits.length; i++) {
        uint32_t digit = number_digit(digits.text[i]);
        if (digit >= base) {
            return base == 2    ? "may hold only the digits 0 and 1"
                   : base == 10 ? "is not a number"
                                : "may hold only the digits 0 to 9 and A to F";
        }
        sum = sum * base + digit;
        if (sum > (base == 10 ? INT32_MAX : UINT32_MAX))
            return base == 10 ? "is greater than 2147483647" : "needs more than 32 bits";
    }
    *value = (int32_t)(uint32_t)sum;
    return NULL;
}

static const char *character_term(Slice string, const uint8_t to_ebcdic[256], int32_t *value) {
    if (quoted_length(string) > TERM_CHARACTERS)
        return "has more than the four characters that a term may have";
    uint32_t sum = 0;
    while (string.length > 0)
        sum = sum << 8 | to_ebcdic[(uint8_t)quoted_take(&string)];
    *value = (int32_t)sum;
    return NULL;
}

const char *self_defining_value(Slice term, const uint8_t to_ebcdic[256], int32_t *value) {
    *value = 0;
    if (term.length < 3 || term.text[1] != '\'' || term.text[term.length - 1] != '\'')
        return term.length == 0 ? "is empty" : number_term(term, 10, value);
    Slice inside = {term.text + 2, term.length - 3};
    if (inside.length == 0)
        return "has nothing between its quotes";
    switch (character_upper(term.text[0])) {
    case 'B': return number_term(inside, 2, value);
    case 'X': return number_term(inside, 16, value);
    case 'C': return character_term(inside, to_ebcdic, value);
    default: return "is not a number";
    }
}
