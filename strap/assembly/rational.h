/* The exact value of the arithmetic in a field of DD. */
#pragma once

#include <gmp.h>

#include "strap/report/messages.h"

/* The largest numerator or denominator on the way to a number, in bits. */
enum { RATIONAL_BITS_LIMIT = 16384 };

/* Whether a system symbol is a mathematical constant, such as $PI or $INF. */
bool rational_is_constant(const char *name);

/* Sets `value`, which is initialised, and says whether any number in the field is written as a
 * fraction. Returns false after an error. */
bool rational_evaluate(Messages *messages, const Field *field, mpq_t value, bool *has_fraction);
