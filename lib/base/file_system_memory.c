/* Files in memory, as a FileSystem. */
#include <errno.h>
#include <string.h>

#include "lib/base/file_system.h"
#include "lib/base/path.h"

static const char *without_dot(const char *path) {
    while (strncmp(path, "./", 2) == 0)
        path += 2;
    return strcmp(path, ".") == 0 ? "" : path;
}

static const MemoryFile *find(const FileSystem *files, const char *path) {
    const MemoryFiles *memory = (const MemoryFiles *)files;
    for (size_t i = 0; i < memory->count; i++)
        if (strcmp(without_dot(memory->files[i].path), without_dot(path)) == 0)
            return &memory->files[i];
    return NULL;
}

static bool read_file(const FileSystem *files, const char *path, Buffer *contents, Diag *diag) {
    const MemoryFile *file = find(files, path);
    if (file)
        buffer_add(contents, file->bytes, file->size);
    else
        diag_usage_error(diag, IN_FILE(path), "cannot read it: %s", strerror(ENOENT));
    return file != NULL;
}

static bool holds_file(const FileSystem *files, const char *path, uint64_t *size) {
    const MemoryFile *file = find(files, path);
    if (file && size)
        *size = file->size;
    return file != NULL;
}

static size_t length_without_slash(const char *folder, size_t length) {
    return length > 0 && folder[length - 1] == '/' ? length - 1 : length;
}

/* A folder exists if a file lies in it. The current one always does. */
static bool list_folder(const FileSystem *files, const char *folder, FileNames *names,
                        Arena *arena) {
    const MemoryFiles *memory = (const MemoryFiles *)files;
    const char *wanted = without_dot(folder);
    size_t length = length_without_slash(wanted, strlen(wanted)), known = names->count;
    for (size_t i = 0; i < memory->count; i++) {
        const char *path = without_dot(memory->files[i].path), *name = path_name(path);
        if (length_without_slash(path, path_folder_length(path)) == length &&
            strncmp(path, wanted, length) == 0)
            VECTOR_PUSH(names, arena_copy(arena, name, strlen(name)));
    }
    errno = ENOENT;
    return length == 0 || names->count > known;
}

static char *identify_file(const FileSystem *files, const char *path) {
    (void)files;
    Buffer identity = {0};
    buffer_add_text(&identity, without_dot(path));
    return buffer_text(&identity);
}

MemoryFiles memory_files(const MemoryFile *files, size_t count) {
    return (MemoryFiles){{read_file, holds_file, list_folder, identify_file}, files, count};
}
