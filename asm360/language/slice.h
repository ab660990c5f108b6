/* Pieces of a statement's text. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Characters that belong to someone else: Latin-1, with no terminator. */
typedef struct {
    const char *text;
    uint32_t length;
} Slice;

/* The arguments that print a Slice with "%.*s". */
#define SLICE_ARGUMENTS(slice) (int)(slice).length, (slice).text

/* Where a token or phrase lies in its statement: from `start` up to `end`. */
typedef struct {
    uint32_t start;
    uint32_t end;
} Extent;
