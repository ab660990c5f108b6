/* The language of IBM's assemblers after XF: whether it is allowed, and where it is first used. */
#pragma once

#include "asm360/report/messages.h"

typedef struct {
    const char *first_use; /* in words, or NULL */
    Here here;
    uint32_t at;
    bool has_instruction; /* the program has one that System/360 lacks */
} Later;

/* Whether the later language is allowed. */
bool later_is_allowed(const Assembler *as);

/* The same, for a use of it at a position in the current statement. `what` ends the sentence
 * "this line has ...". */
bool later_use(Assembler *as, uint32_t at, const char *what);

/* Adds to the message just reported the advice to allow the later language. */
void later_advise(Assembler *as);

/* Notes the first use, if that was asked for and no instruction is a greater obstacle. */
void later_note(Assembler *as);
