/* The host's files, as a FileSystem. */
#include <dirent.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/base/file.h"
#include "lib/base/file_system.h"
#include "lib/base/path.h"

static bool read_file(const FileSystem *files, const char *path, Buffer *contents, Diag *diag) {
    (void)files;
    return file_read(path, contents, diag);
}

static bool holds_file(const FileSystem *files, const char *path, uint64_t *size) {
    (void)files;
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    if (size)
        *size = (uint64_t)status.st_size;
    return true;
}

static bool list_folder(const FileSystem *files, const char *folder, FileNames *names,
                        Arena *arena) {
    (void)files;
    DIR *listing = opendir(folder);
    if (!listing)
        return false;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        VECTOR_PUSH(names, arena_copy(arena, entry->d_name, strlen(entry->d_name)));
    closedir(listing);
    return true;
}

/* A file's numbers tell a hard link too. What has none is known by its path. */
static char *identify_file(const FileSystem *files, const char *path) {
    (void)files;
    struct stat status;
    if (stat(path, &status) != 0)
        return path_resolve(path);
    Buffer identity = {0};
    buffer_printf(&identity, "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    return buffer_text(&identity);
}

const FileSystem HOST_FILES = {read_file, holds_file, list_folder, identify_file};
