/* The listing's state, and its pages. */
#pragma once

#include "asm360/listing/listing.h"

struct Listing {
    Buffer *out;
    const Module *module;
    const Messages *messages;
    const struct tm *date;
    Buffer line; /* Latin-1 */
    Buffer title;
    const char *heading;
    const char *columns;
    uint32_t heading_column;
    uint32_t page;
    uint32_t lines_left;   /* on this page */
    PrintState print;      /* in force after the last statement */
    Buffer card;           /* a generated statement */
    VECTOR(uint8_t) marks; /* by statement number: its worst MessageLevel, plus one */
    size_t messages_marked;
};

/* Has the next line start a page of a new part. */
void page_begin_part(Listing *listing, const char *heading, uint32_t column, const char *columns);

/* Adds blanks to the line up to a column, counted from 0. */
void page_tab(Listing *listing, size_t column);

/* Prints the line, after a page heading if one is due, and empties it. */
void page_end_line(Listing *listing);
