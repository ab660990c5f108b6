/* What the reading of every file shares: the program, its COPY code and its library macros. */
#pragma once

#include "asm360/language/feedback.h"
#include "asm360/source/fields.h"
#include "asm360/source/library.h"

typedef struct {
    Messages *messages;
    Identifiers *names;
    const Dialect *dialect;
    Arena *arena; /* for the statements */
    Library *library;
    const Feedback *feedback;
    bool keeps_comments; /* those of library macros, which only a listing needs */
    Fields fields;
    uint32_t count;    /* of the statements read */
    bool has_synonyms; /* OPSYN has changed what some operation code means */
} Input;
