/* From a file to a list of statements. */
#pragma once

#include "strap/assembly/assembly.h"

/* How many characters DUPLI may add to a program. */
enum { DUPLICATION_LIMIT = 2000000 };

/* How many lines and semicolons a source may have: room to fill storage twice over. */
enum { STATEMENT_LIMIT = 1200000 };

/* How long a line may be. Each character takes many bytes while its statement is parsed. */
enum { LINE_CHARACTER_LIMIT = 2000000 };

/* Makes lines of a file's bytes, which are text or a deck of cards, and may change the bytes. */
bool read_source(TextFile *source, const char *path, Buffer *bytes, TextOptions options,
                 Diag *diag);

/* Parses the assembly's source up to its END. */
void read_program(Assembly *assembly);
