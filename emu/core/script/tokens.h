/* A line of a script or a debugger command, cut into words.
 *
 * Blanks part words, '=' is a word by itself, and '#' at the start of a word begins a comment.
 * "Text" is one word, in which \" is a quote, \\ a backslash and \n a new line. So are C'..' and
 * X'..', which keep their apostrophes. */
#pragma once

#include "emu/core/machine/clock.h"
#include "lib/base/arena.h"
#include "lib/base/diag.h"
#include "lib/base/vector.h"

/* One word. */
typedef struct {
    const char *text;
    bool quoted;
    Place place;
} Word;

/* The words of a line. */
typedef struct {
    const Word *items;
    size_t count;
} Words;

/* Cuts up a UTF-8 line, which stands at `place`, or reports why not. The words live in `arena`. */
bool words_split(const char *line, Place place, Arena *arena, Words *words, Diag *diag);

/* Whether the word is this keyword, unquoted and in any letter case. */
bool word_is(const Word *word, const char *keyword);

/* Reads a word as a whole decimal number. */
bool word_to_count(const Word *word, uint64_t *count);

/* Reads a word as seconds, such as 2 or 0.25. */
bool word_to_seconds(const Word *word, Nanoseconds *span);
