/* Fits values into the fields of instructions and words, with a mark for whatever is lost. */
#pragma once

#include "strap/report/messages.h"

/* The units of storage, in bits. */
typedef enum {
    UNIT_BIT = 1,
    UNIT_HALF_WORD = I7030_HALF_WORD_BITS,
    UNIT_WORD = I7030_WORD_BITS,
} Unit;

/* A 24-bit address. Its integer counts `counts`, and the field holds only multiples of `keeps`. */
uint32_t fit_address(Messages *messages, Position at, Value value, Unit counts, Unit keeps);

/* An unsigned field of up to 64 bits; `what` names it. */
uint64_t fit_number(Messages *messages, Position at, int64_t number, uint32_t width,
                    const char *what);

/* The magnitude of a signed field. */
uint64_t fit_magnitude(Messages *messages, Position at, int64_t number, uint32_t width,
                       const char *what);

/* An index register, given by its number or by its address. */
uint8_t fit_register(Messages *messages, Position at, Value value);
