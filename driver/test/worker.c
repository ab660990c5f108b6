/* A test has its own process because it changes folder and takes over the standard streams. */
#include "driver/test/worker.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "driver/test/record.h"
#include "driver/test/verdict.h"
#include "lib/base/file.h"
#include "lib/base/path.h"

static bool enter_folder_of(const char *path, Diag *diag) {
    char *folder = path_beside(path, ".");
    bool ok = chdir(folder) == 0;
    if (!ok)
        diag_error(diag, IN_FILE(folder), "cannot enter it: %s", strerror(errno));
    free(folder);
    return ok;
}

static Status run_test(const char *path, const char *details_path, WorkerOptions options) {
    Buffer details = {0};
    Diag diag = {.tool = path, .capture = &details};
    Trial trial = {0};
    bool ran = test_file_read(&trial.test, path, &diag) && enter_folder_of(path, &diag) &&
               trial_run(&trial, (uint32_t)MIN(options.seconds, UINT32_MAX), &diag);
    if (ran && options.record && trial.stop)
        record_results(&trial, path_name(path), &diag);
    else if (ran)
        verdict_check(&trial, &diag);
    trial_tell_far_changes(&trial, &diag);
    trial_free(&trial);
    file_write(details_path, &details, &diag);
    buffer_free(&details);
    return ran ? diag_status(&diag) : MAX(diag_status(&diag), STATUS_FAILED);
}

pid_t worker_start(const char *path, const char *details, WorkerOptions options) {
    fflush(NULL);
    pid_t worker = fork();
    if (worker == 0)
        _exit((int)run_test(path, details, options));
    return worker;
}
