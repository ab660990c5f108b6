/* Macro definitions, from the program or from a library, and the declarations of open code. */
#pragma once

#include "asm360/language/limits.h"

/* Notes what a statement of open code declares or names, as it is read. */
void definition_note_open_code(Assembler *as, Source *source);

/* Declares the SET symbols that these statements set and nothing declares, if that is allowed. */
void definition_declare_the_rest(Assembler *as, Macro *scope, const Source *first);

/* Defines the macro that has just been read, from its MACRO statement on. */
void definition_from_source(Assembler *as, const Source *header);

/* Defines a macro from the library file of its name, or else an instruction that gives way to
 * macros. False if there is neither. */
bool definition_from_library(Assembler *as, Identifier *name);
