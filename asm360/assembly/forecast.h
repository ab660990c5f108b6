/* Forward references in EQU, ORG, factors and modifiers. The first pass is run again with what the
 * last one found, until the symbols that are needed early have stopped changing. */
#pragma once

#include "asm360/assembly/section.h"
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

/* Storage for a new section. A foreseen value may already point to it. */
Section *forecast_section(Assembler *as, const Identifier *name, SectionKind kind);

/* Whether an early use of a symbol was given the value that it came to have. */
bool forecast_was_right(const Forecast *forecast, const Identifier *name);

/* After a first pass: whether another could do better. If so, fills the empty `next` for it. */
bool forecast_revise(const Assembler *as, Forecast *next);

/* Releases a forecast. */
void forecast_free(Forecast *forecast);
