/* The folders that hold macro definitions and COPY code, and every file that has been read. */
#pragma once

#include "asm360/report/messages.h"
#include "lib/base/file_system.h"
#include "lib/object/module.h"

/* A file in one of the folders. */
typedef struct Member {
    struct Member *next; /* of the same name, in the order of the search */
    const char *file_name;
    size_t folder;
    size_t rank; /* of its suffix */
    SourceFile *file;
    bool tried; /* it could not be read, and that has been reported */
} Member;

/* Its owner sets the fields above the gap, and zeroes the rest. */
typedef struct {
    Messages *messages;
    Diag *diag; /* for what is wrong with a file as a whole */
    Identifiers *names;
    Module *module; /* is told of each file that is used */
    TextOptions text;
    const FileSystem *system; /* may be NULL if there are no folders */
    const char *const *folders;
    size_t folder_count;

    size_t folders_listed;
    VECTOR(SourceFile *) files; /* the program first */
    bool has_sought_program;    /* among the system's files */
    uint64_t program_size;      /* there, or UINT64_MAX */
    Arena arena;
    Arena scratch; /* lasts for one search */
} Library;

/* Says whether a file is what is sought under a name. `context` is the seeker's. */
typedef bool FileTest(SourceFile *file, const Identifier *name, void *context);

/* Takes the program's text. NULL, after a message, if it is not text. */
SourceFile *library_add_program(Library *library, const char *path, const uint8_t *bytes,
                                size_t size);

/* The first file of a name that passes the test, and is not the program itself; or NULL. With no
 * test the first is taken, and reported if it cannot be read. */
SourceFile *library_find(Library *library, Identifier *name, FileTest *test, void *context);

/* The file at a path from one of the folders, whose parts are parted by either slash; or NULL. */
SourceFile *library_find_path(Library *library, Slice path);

/* Adds to the error just reported, that no file of a name was found, the advice to rename one that
 * has the name with another suffix. False if there is none. */
bool library_advise(Library *library, const Identifier *name);

/* Whether the folders that have been listed hold a file for an ordinary name. */
bool library_has(const Identifier *name);

/* Releases the files. */
void asm360_library_free(Library *library);
