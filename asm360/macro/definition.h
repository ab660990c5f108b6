/* Macro definitions, from the program or from a library, and the declarations of open code. */
#pragma once

#include "asm360/macro/frame.h"
#include "asm360/macro/model.h"
#include "asm360/source/input.h"

typedef struct {
    Messages *messages;
    Arena *arena;
    Input *input; /* for library macros */
    const ModelParser *parser;
    Evaluator *evaluator; /* for the defaults of keywords */
    Scopes scopes;
    Macro open_code;
} Definitions;

/* Takes what the reader has just read. For a statement of open code it notes what that declares or
 * names, and for a MACRO statement it defines the macro. */
void definition_note(Definitions *definitions, const Source *source);

/* Completes open code, once all of it has been read. */
void definition_end_open_code(Definitions *definitions, const Source *first);

/* Defines a macro from the library file of its name, or else an instruction that gives way to
 * macros. False if there is neither. */
bool definition_from_library(Definitions *definitions, Identifier *name);
