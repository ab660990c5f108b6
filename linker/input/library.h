/* Libraries: the folders and archives in which modules are found by name or by what they define. */
#pragma once

#include "lib/base/names.h"
#include "linker/state/options.h"

/* A file in a folder, or a member of an archive. */
typedef struct {
    const char *path;     /* "lib/SQRT.obj" or "lib.a(SQRT.obj)" */
    const char *identity; /* the same however the file is reached */
    const char *name;     /* in upper case, with no suffix */
    const uint8_t *bytes;
    size_t size;
    size_t shelf; /* counts the folders and archives in the order they are searched */
} Member;

typedef struct {
    const char *path;
    FileNames names;
} LibraryFolder;

/* One that is zero but for its options is empty. */
typedef struct {
    const Link360Options *options; /* with its `files` and `read_object` set */
    VECTOR(LibraryFolder) folders; /* those from `opened` on have not been read yet */
    size_t opened;
    size_t shelves;
    Names by_name;                     /* of Member */
    Names by_symbol;                   /* of Member */
    VECTOR(const Member *) unreadable; /* they look like objects, but are damaged */
    Names archives;                    /* the path of each that was read */
    Arena arena;
} Library;

/* If a file's content is an archive that can be read, adds it and returns true. It is searched
 * before any folder. */
bool library_add_archive(Library *library, const char *path, const uint8_t *bytes, size_t size,
                         Diag *diag);

/* Adds a folder, whose files are read when a search first needs them. One that is missing is a
 * usage error. */
void library_add_folder(Library *library, const char *path, Diag *diag);

/* The member of that name, in any letter case and with any suffix, or NULL. */
const Member *library_find_member(Library *library, const char *name, Diag *diag);

/* The member to read for an external name, or NULL. */
const Member *library_find_symbol(Library *library, const char *symbol, Diag *diag);

/* A copy of the first `length` bytes of a name, in upper case. */
const char *name_in_upper_case(Arena *arena, const char *name, size_t length);

/* Releases the library. */
void library_free(Library *library);
