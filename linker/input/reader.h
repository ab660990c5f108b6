/* Brings modules into a link: those that the caller names, those that INCLUDE names, and those that
 * the libraries have for undefined names. */
#pragma once

#include "linker/input/library.h"
#include "linker/input/object.h"
#include "linker/state/linker.h"

enum { INCLUDE_DEPTH_LIMIT = 100 };

typedef struct {
    Linker *linker;
    Library library;
    ModuleList modules; /* those that came from files */
    Names files;        /* the identities of those read; the value is set if by INCLUDE */
    uint32_t include_depth;
} ObjectReader;

/* Reads the caller's objects. */
void input_read_objects(ObjectReader *reader, const Link360Object *objects, size_t count);

/* Reads what an INCLUDE statement names, unless it has been read. `library` may be NULL. */
void input_include(ObjectReader *reader, const char *library, const char *name, Place place);

/* Reads a library's member, unless it has been read. */
void input_read_member(ObjectReader *reader, const Member *member);

/* Reads library members for as long as they define names that are wanted; in library_call.c. */
void input_call_libraries(ObjectReader *reader);

/* Releases the library, the modules and the list of files. */
void input_free(ObjectReader *reader);
