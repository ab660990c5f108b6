/* Forward references in EQU, ORG, factors and modifiers. The first pass is run again with what the
 * last one found, until the symbols that are needed early have stopped changing. */
#pragma once

#include "asm360/assembly/value.h"
#include "lib/base/names.h"

/* What a first pass found. It outlasts that pass. A zeroed one knows nothing. */
typedef struct {
    Names symbols;  /* each with its Symbol */
    Names sections; /* by kind and name, each with the Section that the next pass is to fill in */
    Arena arena;
    uint32_t passes;
} Forecast;

/* What the last pass found for a symbol that this one has not come to yet, or NULL. */
const Symbol *forecast_symbol(const Forecast *forecast, const Identifier *name);

/* The storage for a new section if a foreseen value already points to it, or else NULL. */
Section *forecast_section(Forecast *forecast, const Identifier *name, SectionKind kind);

/* Whether an early use of a symbol was given the value that it came to have. */
bool forecast_was_right(const Forecast *forecast, const Identifier *name);

/* Whether a symbol, which may be NULL, has a value that a forecast can hold. */
bool forecast_can_hold(const Symbol *symbol);

/* Adds such a symbol to the forecast for the next pass. */
void forecast_add(Forecast *next, const Symbol *symbol);

/* Releases a forecast. */
void forecast_free(Forecast *forecast);
