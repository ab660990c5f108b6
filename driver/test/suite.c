/* Finds the tests, keeps several running, and reports them in order. */
#include "driver/test/suite.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "driver/host/process.h"
#include "driver/host/scratch.h"
#include "driver/test/report.h"
#include "driver/test/test_file.h"
#include "driver/test/worker.h"
#include "lib/base/file.h"
#include "lib/base/memory.h"
#include "lib/base/path.h"
#include "lib/media/outputs.h"

enum { USUAL_SECONDS = 60 };

typedef struct {
    uint64_t jobs;
    const char *tap, *junit;
    WorkerOptions worker;
    Outcomes outcomes;
    Scratch scratch;
} Suite;

static const Command COMMAND = {
    .name = "multipunch test",
    .operands = "FILE...",
    .summary = "Runs each test: a small text file that names a program, its input, and what it\n"
               "must print, punch and leave in storage. A folder stands for the .test files\n"
               "in and under it.\n",
    .examples = "  multipunch test lister.test\n"
                "  multipunch test --record lister.test\n"
                "  multipunch test --junit results.xml tests\n",
};

static const Option OPTIONS[] = {
    {'j', "jobs", "N", option_count, offsetof(Suite, jobs),
     "Run N tests at once. The default is one for each processor."},
    {0, "record", NULL, option_flag, offsetof(Suite, worker.record),
     "Rewrite each test to expect what its program now does."},
    {0, "tap", "FILE", option_text, offsetof(Suite, tap),
     "Write the results to FILE in the Test Anything Protocol."},
    {0, "junit", "FILE", option_text, offsetof(Suite, junit),
     "Write the results to FILE as JUnit XML."},
    {0, "timeout", "SECONDS", option_count, offsetof(Suite, worker.seconds),
     "Fail a test that runs for longer than this. The default is 60, and 0 means no limit."},
    {0},
};

static void add_folder(Suite *suite, const char *folder, Diag *diag) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        diag_usage_error(diag, IN_FILE(folder), "cannot read it: %s", strerror(errno));
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        const char *path = arena_printf(&suite->scratch.arena, "%s%s%s", folder, slash, name);
        struct stat about;
        if (name[0] != '.' && lstat(path, &about) == 0 && S_ISDIR(about.st_mode))
            add_folder(suite, path, diag);
        else if (name[0] != '.' && path_has_suffix(name, ".test"))
            VECTOR_PUSH(&suite->outcomes, (Outcome){.path = path});
        free(entries[i]);
    }
    free(entries);
}

static void add_operand(Suite *suite, const char *path, Diag *diag) {
    size_t before = suite->outcomes.count;
    struct stat about = {0};
    if (strcmp(path, "-") != 0 && stat(path, &about) != 0)
        diag_usage_error(diag, IN_FILE(path), "cannot read it: %s", strerror(errno));
    else if (!S_ISDIR(about.st_mode))
        VECTOR_PUSH(&suite->outcomes, (Outcome){.path = path});
    else
        add_folder(suite, path, diag);
    if (suite->outcomes.count == before && !diag->misused)
        diag_usage_error(diag, IN_FILE(path), "this folder holds no .test file");
}

static void check_reports(Suite *suite, Diag *diag) {
    const PlannedOutput reports[] = {{suite->tap, OUTPUT_OF_REPORT},
                                     {suite->junit, OUTPUT_OF_REPORT}};
    Arguments inputs = {0};
    for (size_t i = 0; (suite->tap || suite->junit) && i < suite->outcomes.count; i++) {
        const char *path = suite->outcomes.items[i].path;
        TestFile test = {0};
        VECTOR_PUSH(&inputs, path);
        if (!file_is_stream(path))
            test_file_read(&test, path, &(Diag){0});
        VECTOR_EACH (clause, &test.clauses) {
            VECTOR_EACH (word, &clause->words) {
                const char *file = clause->kind == CLAUSE_OPTIONS && strchr(*word, '=')
                                       ? strrchr(*word, '=') + 1
                                       : *word;
                char *beside = path_beside(path, file);
                if (access(beside, F_OK) == 0)
                    VECTOR_PUSH(&inputs, arena_printf(&suite->scratch.arena, "%s", beside));
                free(beside);
            }
        }
        test_file_free(&test);
    }
    outputs_check(reports, COUNT_OF(reports), inputs.items, inputs.count, diag);
    VECTOR_FREE(&inputs);
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static const char *details_path(Suite *suite, size_t index) {
    return scratch_path(&suite->scratch, arena_printf(&suite->scratch.arena, "details-%zu", index));
}

/* Whether standard output is free for the report that people read. */
static bool people_read(const Suite *suite) {
    return !(suite->tap && strcmp(suite->tap, "-") == 0) &&
           !(suite->junit && strcmp(suite->junit, "-") == 0);
}

/* Prints the finished tests that follow the `shown` ones, and returns how many are shown now. */
static size_t show_progress(const Suite *suite, size_t shown, Diag *diag) {
    Buffer out = {0};
    for (; shown < suite->outcomes.count && suite->outcomes.items[shown].finished; shown++)
        report_for_people(&suite->outcomes.items[shown], &out);
    if (people_read(suite) && !process_interrupted())
        file_write("-", &out, diag);
    buffer_free(&out);
    return shown;
}

static void collect(Suite *suite, size_t index, int32_t result) {
    Outcome *outcome = &suite->outcomes.items[index];
    outcome->finished = true;
    outcome->passed = result == STATUS_OK;
    outcome->seconds = seconds_now() - outcome->seconds;
    if (!file_read(details_path(suite, index), &outcome->details, &(Diag){0}))
        buffer_printf(&outcome->details, "%s: error: the test ended without a result\n",
                      outcome->path);
}

static void run_all(Suite *suite, Diag *diag) {
    size_t count = suite->outcomes.count, started = 0, running = 0, shown = 0;
    pid_t *workers = memory_new(count, sizeof *workers);
    for (;;) {
        if (started < count && running < MAX(suite->jobs, 1) && !process_interrupted()) {
            Outcome *outcome = &suite->outcomes.items[started];
            outcome->seconds = seconds_now();
            pid_t worker = worker_start(outcome->path, details_path(suite, started), suite->worker);
            if (worker < 0)
                collect(suite, started, STATUS_FAILED);
            workers[started++] = MAX(worker, 0);
            running += worker > 0;
        } else if (running) {
            int32_t result = 0;
            size_t ended = shown + process_wait(workers + shown, started - shown, &result);
            workers[ended] = 0;
            running--;
            collect(suite, ended, result);
        } else {
            break;
        }
        shown = show_progress(suite, shown, diag);
    }
    free(workers);
}

static void write_reports(const Suite *suite, Diag *diag) {
    Buffer tap = {0}, junit = {0}, total = {0};
    size_t failures = report_failures(&suite->outcomes);
    report_tap(&suite->outcomes, &tap);
    report_junit(&suite->outcomes, &junit);
    buffer_printf(&total, "%zu %s, %zu failed\n", suite->outcomes.count - failures,
                  suite->worker.record ? "recorded" : "passed", failures);
    Output outputs[] = {
        {suite->tap, &tap}, {suite->junit, &junit}, {people_read(suite) ? "-" : NULL, &total}};
    file_write_all(outputs, COUNT_OF(outputs), diag);
    buffer_free(&tap);
    buffer_free(&junit);
    buffer_free(&total);
}

Status suite_command(char *const *words, Diag *diag) {
    Suite suite = {.jobs = (uint64_t)MAX(sysconf(_SC_NPROCESSORS_ONLN), 1),
                   .worker.seconds = USUAL_SECONDS};
    Arguments operands = {0};
    process_hold_signals();
    if (options_read(&COMMAND, (OptionGroup[]){{OPTIONS, &suite}, {0}}, words, &operands, diag) &&
        scratch_create(&suite.scratch, diag)) {
        VECTOR_EACH (operand, &operands)
            add_operand(&suite, *operand, diag);
        if (diag->errors == 0)
            check_reports(&suite, diag);
        if (diag->errors == 0)
            run_all(&suite, diag);
        if (diag->errors == 0 && !process_interrupted())
            write_reports(&suite, diag);
    }
    Status status =
        diag->errors == 0 && report_failures(&suite.outcomes) ? STATUS_FAILED : diag_status(diag);
    VECTOR_EACH (outcome, &suite.outcomes)
        buffer_free(&outcome->details);
    VECTOR_FREE(&suite.outcomes);
    VECTOR_FREE(&operands);
    scratch_remove(&suite.scratch);
    process_release_signals();
    return status;
}
