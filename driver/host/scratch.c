/* A private temporary folder. */
#include "driver/host/scratch.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool scratch_create(Scratch *scratch, Diag *diag) {
    const char *parent = getenv("TMPDIR");
    if (!parent || parent[0] != '/')
        parent = "/tmp";
    *scratch = (Scratch){0};
    scratch->folder = mkdtemp(arena_printf(&scratch->arena, "%s/multipunch-XXXXXX", parent));
    if (!scratch->folder)
        diag_error(diag, IN_FILE(parent), "cannot make a temporary folder in it: %s",
                   strerror(errno));
    return scratch->folder != NULL;
}

const char *scratch_path(Scratch *scratch, const char *name) {
    return arena_printf(&scratch->arena, "%s/%s", scratch->folder, name);
}

void scratch_remove(Scratch *scratch) {
    DIR *folder = scratch->folder ? opendir(scratch->folder) : NULL;
    if (folder) {
        for (const struct dirent *entry; (entry = readdir(folder));)
            unlinkat(dirfd(folder), entry->d_name, 0); /* which refuses . and .. */
        closedir(folder);
        rmdir(scratch->folder);
    }
    arena_free(&scratch->arena);
    scratch->folder = NULL;
}
