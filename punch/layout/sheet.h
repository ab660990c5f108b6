/* The layout sheet as rows of words, ready for any of its printed forms. */
#pragma once

#include "lib/base/arena.h"
#include "punch/canvas/canvas.h"
#include "punch/trace/trace.h"
#include "punch/host/task.h"
#include "punch/trace/i7030.h"
#include "punch/cards/keypunch.h"

typedef enum {
    ROW_HEADING, /* starts a card: only `meaning` is set */
    ROW_COLUMN,
    ROW_REST, /* the blank columns that end a card */
} RowKind;

typedef struct {
    RowKind kind;
    char column[sizeof "80-80"];
    char address[sizeof "777777.77"];
    char code[sizeof "7777"]; /* a byte in hex, or the twelve bits of a binary card in octal */
    Character key;
    char holes[HOLES_NAME_SIZE]; /* for a column that has no key */
    const char *meaning;         /* on the first row of an instruction or control word */
    uint32_t span;               /* how many rows that has */
} Row;

/* A list of rows and the words that they point to. Zeroed, it is empty. */
typedef struct {
    VECTOR(Row) list;
    Arena words;
} Rows;

/* A deck and what its IPL does. */
typedef struct {
    const Deck *deck;
    const char *name;
    CardRange range;
    bool is_7030;
    BinaryDeck binary; /* of a 7030 deck */
    Records records;   /* of any other */
    Trace trace;
    bool loads; /* it is a System/360 IPL deck */
} Sheet;

/* Follows a deck's IPL, if it has one, and warns if that would fail. */
void sheet_open(Sheet *sheet, const Deck *deck, const char *name, CardRange range, Diag *diag);

/* Releases a sheet. */
void sheet_close(Sheet *sheet);

/* The storage address of a column, both counted from 0; on the 7030, a bit address.
 * False if it is not loaded. */
bool sheet_address(const Sheet *sheet, size_t card, size_t column, uint32_t *address);

/* Adds the rows of a card, counted from 0. */
void rows_add_card(Rows *rows, const Sheet *sheet, size_t card);

/* Adds the rows of two cards with nothing filled in. */
void rows_add_blank_sheet(Rows *rows);

/* Adds a row for each of the 256 codes in card-row order, with its byte in decimal as `column`. */
void rows_add_codes(Rows *rows);

/* Releases the rows and leaves none. */
void rows_free(Rows *rows);

/* text.c: appends rows of cards, or of codes, as a table. */
void sheet_as_text(const Rows *rows, Buffer *out);
void codes_as_text(const Rows *rows, Buffer *out);

/* json.c: appends an array with an object for each column, or for each code. */
void sheet_as_json(const Sheet *sheet, Buffer *out);
void codes_as_json(Buffer *out);

/* page.c: makes a file of pages. One or two cards take a single page. */
bool sheet_as_pages(const Rows *rows, const char *name, CanvasFormat format, Buffer *file,
                    Diag *diag);
bool codes_as_page(const Rows *rows, CanvasFormat format, Buffer *file, Diag *diag);
