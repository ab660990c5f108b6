/* A program as the parser leaves it. The assembly then fills in its statements. */
#pragma once

#include "lib/base/names.h"
#include "lib/media/text.h"
#include "strap/language/statement.h"

/* A zeroed one is empty. */
typedef struct {
    TextFile source;
    Names mnemonics; /* from mnemonics_build */
    Names symbols;
    Statement *first;
    Statement *last;
    VECTOR(Term *) numerals; /* such as (16)FF, which is a number unless FF is defined */
    Arena arena;
    Arena statement_arena; /* apart, so that each pass reads memory in order */
} SourceProgram;

/* Releases everything, the source included. */
void source_program_free(SourceProgram *program);
