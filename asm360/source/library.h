/* The folders that hold macro definitions and COPY code, and every file that has been read. */
#pragma once

#include "asm360/language/source.h"
#include "lib/base/vector.h"

/* A file in one of the folders. */
typedef struct Member {
    struct Member *next; /* of the same name, in the order of the search */
    const char *file_name;
    size_t folder;
    size_t rank; /* of its suffix */
    SourceFile *file;
    bool tried; /* it could not be read, and that has been reported */
} Member;

typedef struct {
    size_t folders_listed;
    VECTOR(SourceFile *) files; /* the program first */
} Library;

/* Says whether a file is what is sought under a name. */
typedef bool FileTest(Assembler *as, SourceFile *file, const Identifier *name);

/* Takes the program's text. NULL, after a message, if it is not text. */
SourceFile *library_add(Assembler *as, const char *path, const Buffer *contents);

/* The first file of a name that passes the test, and is not the program itself; or NULL. With no
 * test the first is taken, and reported if it cannot be read. */
SourceFile *library_find(Assembler *as, Identifier *name, FileTest *test);

/* The file at a path from one of the folders, whose parts are parted by either slash; or NULL. */
SourceFile *library_find_path(Assembler *as, Slice path);

/* Adds to the error just reported, that no file of a name was found, the advice to rename one that
 * has the name with another suffix. False if there is none. */
bool library_advise(Assembler *as, const Identifier *name);

/* Whether the folders that have been listed hold a file for an ordinary name. */
bool library_has(const Identifier *name);

/* Releases the files. */
void asm360_library_free(Library *library);
