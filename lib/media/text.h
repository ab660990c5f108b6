/* The one reader of text: sources, macros, text decks and scripts, as people have them.
 *
 * It takes any encoding of encoding.h, including EBCDIC card images and records; LF, CRLF or CR
 * line ends; a missing last line end; a final Ctrl-Z; and form feeds between lines. Tabs, letter
 * case, blank lines and the length of a line are left to the caller, who knows what they mean. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lib/base/arena.h"
#include "lib/base/diag.h"
#include "lib/base/options.h"
#include "lib/media/codepage.h"
#include "lib/media/encoding.h"

/* What the user said about text files. Zeroed, it means: detect, and code page 037. */
typedef struct {
    Encoding encoding;
    CodePageId codepage;
} TextOptions;

/* --encoding and --codepage, which fill a TextOptions. */
extern const Option TEXT_OPTIONS[];

/* The most lines or cards that a file may have. */
enum { TEXT_LINE_LIMIT = 2000000 };

/* Whether a file may have so many `units`, such as "lines". If not, says so. */
bool text_check_count(size_t count, const char *units, const char *path, Diag *diag);

/* Stands in TextLine.columns for a character that has no card code. */
enum { TEXT_NO_CARD_CODE = 0x1A };

typedef struct {
    const char *utf8; /* the line as written, for messages and paths; a NUL in it becomes X'1A' */
    const char *columns; /* the same in Latin-1: one byte a column, NUL-terminated */
    uint32_t length;     /* in columns; a card image has lost its trailing blanks */
    bool has_foreign;    /* some column is TEXT_NO_CARD_CODE */
    bool form_feed;      /* a form feed was taken off its start or end */
} TextLine;

typedef struct {
    const char *path;
    Encoding encoding; /* as found */
    VECTOR(TextLine) lines;
    Buffer storage;
    Arena arena;
} TextFile;

/* Reads a file, which may be empty. Binary data is an error. Call text_free whatever the result. */
bool text_read(TextFile *file, const char *path, TextOptions options, Diag *diag);

/* The same for a file that is already in memory. */
bool text_decode(TextFile *file, const char *path, const uint8_t *bytes, size_t size,
                 TextOptions options, Diag *diag);

/* The same without a copy: it takes over the buffer, and leaves it empty. */
bool text_take(TextFile *file, const char *path, Buffer *contents, TextOptions options, Diag *diag);

/* Names the first no-break spaces, which look like blanks. Reading a file has done so already. */
void text_warn_of_spaces(const TextFile *file, Diag *diag);

/* A place for a message, with its line's text. Line and column count from 1. */
Place text_place(const TextFile *file, uint32_t line, uint32_t column);

/* Reports the first character without a card code in columns `first` to `last` of the line, by
 * name and with its remedy, and returns false. Comments need not be checked. */
bool text_check_card_codes(const TextFile *file, uint32_t line, uint32_t first, uint32_t last,
                           Diag *diag);

/* Releases the lines. */
void text_free(TextFile *file);
