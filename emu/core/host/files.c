/* The files of a run: which of them no output may replace, and which are the run's own making. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "emu/core/host/control.h"
#include "lib/base/file.h"

void host_protect(Host *host, const char *path) {
    if (path)
        VECTOR_PUSH(&host->inputs, arena_printf(&host->paths, "%s", path));
}

bool host_may_overwrite(Host *host, const char *path, OutputKind kind) {
    return outputs_check(&(PlannedOutput){path, kind}, 1, host->inputs.items, host->inputs.count,
                         host->diag);
}

bool host_may_replace(Host *host, const char *path, OutputKind kind) {
    size_t inputs = host->inputs.count;
    VECTOR_EACH (spool, &host->spools)
        if (spool->owned)
            VECTOR_PUSH(&host->inputs, spool->path);
    bool may = host_may_overwrite(host, path, kind);
    host->inputs.count = inputs;
    return may;
}

bool host_save(Host *host, const char *path, const Buffer *contents) {
    return host_may_replace(host, path, OUTPUT_OF_PROGRAM) &&
           file_write_synced(path, contents, host->diag);
}

bool host_can_reread(const Host *host, const char *path) {
    return host->files->holds(host->files, path, NULL);
}

void host_add_full_path(const char *path, Buffer *text) {
    char *full_path = realpath(path, NULL);
    buffer_add_text(text, full_path ? full_path : path);
    free(full_path);
}

void host_expect_medium(Host *host, const char *path) {
    struct stat file;
    host_protect(host, path);
    if (lstat(path, &file) != 0)
        VECTOR_PUSH(&host->new_media, VECTOR_LAST(&host->inputs));
}

void host_discard_new_media(Host *host, bool only_empty) {
    VECTOR_EACH (path, &host->new_media) {
        struct stat file;
        if (lstat(*path, &file) == 0 && (file.st_size == 0 || !only_empty))
            unlink(*path);
    }
}
