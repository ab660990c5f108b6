/* Joins cards into one statement and finds its fields. */
#pragma once

#include "asm360/source/input.h"

/* A place in a file that is being read. */
typedef struct {
    Input *input;
    SourceFile *file;
    uint32_t line;  /* the next card */
    Extent checked; /* the columns that ISEQ has asked to check, if any */
    Slice sequence; /* what the last card had in them */
} Cards;

/* Like cards_read, for the body of a library macro, most of which a program never runs. It leaves
 * a statement unsplit if it can, and passes over comments that will not be listed. */
Source *cards_skim(Cards *cards);

/* Reads the next statement, and makes it the current one. NULL at the end of the file. */
Source *cards_read(Cards *cards, bool is_prototype);

/* Finds the fields of a statement that is SOURCE_UNSPLIT. */
void cards_split(Input *input, Source *source);
