/* The listing's state, and its pages. */
#pragma once

#include "asm360/listing/listing.h"
#include "lib/base/vector.h"

/* What the second pass has noted about one statement. */
typedef struct {
    bool has_location;
    uint32_t location;
    bool has_address[2];
    uint32_t address[2];
    bool was_printed; /* it is PRINT, and would have been listed before it took effect */
    bool is_spacing;  /* TITLE, EJECT or SPACE, which is not listed */
} Notes;

struct Listing {
    Buffer *out;
    Buffer line; /* Latin-1 */
    Buffer title;
    const char *heading;
    const char *columns;
    uint32_t heading_column;
    uint32_t page;
    uint32_t lines_left; /* on this page */
    Notes notes;
    Buffer bytes;          /* that the statement has put out, its padding first */
    Buffer card;           /* a generated statement */
    VECTOR(uint8_t) marks; /* by statement number: its worst MessageLevel, plus one */
    size_t messages_marked;
};

/* Has the next line start a page of a new part. */
void page_begin_part(Listing *listing, const char *heading, uint32_t column, const char *columns);

/* Adds blanks to the line up to a column, counted from 0. */
void page_tab(Listing *listing, size_t column);

/* Prints the line, after a page heading if one is due, and empties it. */
void page_end_line(Assembler *as);
