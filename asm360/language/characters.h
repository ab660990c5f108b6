/* The characters of the assembler language: symbols, strings and self-defining terms. */
#pragma once

#include "asm360/language/slice.h"

/* A letter in upper case; any other character as it is. */
static inline char character_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

/* Whether a character is a decimal digit. */
static inline bool character_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Whether a character may begin a symbol. */
static inline bool character_is_letter(char c) {
    c = character_upper(c);
    return (c >= 'A' && c <= 'Z') || c == '$' || c == '#' || c == '@';
}

/* The length of the symbol with which a text begins, or 0. It may have underscores. */
uint32_t slice_symbol_length(Slice text);

/* Where the first variable symbol in a text begins, or the text's length if it has none. */
uint32_t slice_find_variable(Slice text);

/* Whether a text has a variable symbol. */
static inline bool slice_has_variable(Slice text) {
    return slice_find_variable(text) < text.length;
}

/* A text without blanks at either end. */
Slice slice_trim(Slice text);

/* Takes the next character of a quoted string, in which two quotes or ampersands stand for one. */
char quoted_take(Slice *string);

/* How many characters a quoted string stands for. */
uint32_t quoted_length(Slice string);

/* Works out a self-defining term. Returns NULL, or what is wrong with it. */
const char *self_defining_value(Slice term, const uint8_t to_ebcdic[256], int32_t *value);
