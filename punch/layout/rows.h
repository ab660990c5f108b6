/* A layout sheet, or the table of codes, as rows of words, ready for any of its printed forms. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/vector.h"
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

/* The row of a column, counted from 0, with its byte and its key or holes. */
Row row_of_column(size_t column, Holes holes);

/* Adds the rows of two cards with nothing filled in. */
void rows_add_blank_sheet(Rows *rows);

/* Adds a row for each of the 256 codes in card-row order, with its byte in decimal as `column`. */
void rows_add_codes(Rows *rows);

/* Releases the rows and leaves none. */
void rows_free(Rows *rows);
