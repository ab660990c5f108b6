/* Where a tool finds the files that its input names, such as macros and library members. A command
 * gives it the host's files, and an editor or a page gives it files in memory. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/buffer.h"
#include "lib/base/diag.h"
#include "lib/base/vector.h"

typedef VECTOR(const char *) FileNames;

typedef struct FileSystem FileSystem;

struct FileSystem {
    /* Appends a file's bytes. False after reporting why it cannot be read. */
    bool (*read)(const FileSystem *files, const char *path, Buffer *contents, Diag *diag);

    /* Whether a path leads to a plain file. If so, and `size` is not NULL, its size goes there. */
    bool (*holds)(const FileSystem *files, const char *path, uint64_t *size);

    /* Appends the names in a folder, in any order, with their text in `arena`. False, with the
     * cause in errno, if the folder cannot be listed. */
    bool (*list)(const FileSystem *files, const char *folder, FileNames *names, Arena *arena);

    /* A text that is the same for every path to one file. The caller frees it. */
    char *(*identify)(const FileSystem *files, const char *path);
};

/* The files of the computer that the tool runs on. */
extern const FileSystem HOST_FILES;

typedef struct {
    const char *path;
    const void *bytes;
    size_t size;
} MemoryFile;

/* Files that the caller holds. Paths are compared as they are spelt, but for a leading "./". */
typedef struct {
    FileSystem system; /* what a tool is given */
    const MemoryFile *files;
    size_t count;
} MemoryFiles;

MemoryFiles memory_files(const MemoryFile *files, size_t count);
