/* Reads a file's statements into a list, and carries out those that govern the reading itself:
 * COPY, ICTL, ISEQ, OPSYN, REPRO, MACRO, MEND and END. */
#pragma once

#include "asm360/source/cards.h"

typedef struct {
    Input *input;
    Source *first; /* of the list so far, which has the comments too */
    Source *last;
    Source *header;   /* the MACRO statement of the definition being read */
    Source *pending;  /* has been read, and is yet to be carried out */
    uint32_t nesting; /* of MACRO statements */
    uint32_t depth;   /* of COPY */
    bool wants_prototype;
    bool in_library;    /* only one definition is wanted, and nothing else is carried out */
    bool has_statement; /* something other than a comment has been carried out */
    bool done;
    Cards files[LIMIT_COPY_DEPTH + 1]; /* the one at each depth */
} Reader;

/* Starts on a file. */
void reader_start(Reader *reader, Input *input, SourceFile *file);

/* Reads up to the next statement of open code and returns it, or through the next macro definition
 * and returns its MACRO statement. NULL at the end. It reads no further, because a definition can
 * change how the statements after it are split. */
const Source *reader_next(Reader *reader);

/* The first library file that begins with the definition of a macro, or NULL. */
SourceFile *reader_find_macro(Input *input, Identifier *name);

/* Reads a library file that holds a macro definition. Returns its MACRO statement, or NULL. */
const Source *reader_read_macro(Input *input, SourceFile *file);
