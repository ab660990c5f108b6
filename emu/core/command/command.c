/* An emulator from start to finish: set up, run, write the results, and give the verdict. */
#include <fcntl.h>
#include <unistd.h>

#include "emu/core/command/report.h"
#include "emu/core/command/setup.h"
#include "emu/core/debug/debugger.h"
#include "emu/core/debug/gdb_serve.h"
#include "emu/core/run/verdict.h"
#include "emu/core/watch/post_mortem.h"
#include "lib/base/file.h"

/* A closed standard stream would lend its number to the first file opened, such as a tape. */
static void fill_standard_streams(void) {
    int descriptor = 0;
    do {
        descriptor = open("/dev/null", O_RDWR);
    } while (descriptor >= 0 && descriptor <= STDERR_FILENO);
    if (descriptor >= 0)
        close(descriptor);
}

static void add_core(Session *session, Buffer *image) {
    uint32_t size = session->inspector->storage_size(session->machine);
    session->inspector->read_storage(session->machine, 0, buffer_extend(image, size), size);
}

/* Each result stands alone, so that one that cannot be written does not cost the others. */
static bool write_results(Session *session) {
    const RunOptions *options = session->options;
    const struct {
        const char *path;
        void (*add)(Session *session, Buffer *contents);
    } results[] = {{options->core, add_core},
                   {options->save, snapshot_file_add},
                   {options->coverage, tally_add_coverage},
                   {options->profile, tally_add_profile}};
    bool written = true;
    for (size_t i = 0; i < COUNT_OF(results); i++) {
        if (results[i].path) {
            Buffer contents = {0};
            results[i].add(session, &contents);
            bool is_snapshot = results[i].add == snapshot_file_add;
            written = (is_snapshot ? file_write_synced : file_write)(results[i].path, &contents,
                                                                     session->diag) &&
                      written;
            buffer_free(&contents);
        }
    }
    return written;
}

static bool write_report(Session *session, Stop stop, Status status) {
    if (!session->options->report)
        return true;
    Buffer text = {0};
    report_add(session, stop, status, &text);
    bool written = file_write(session->options->report, &text, session->diag);
    buffer_free(&text);
    return written;
}

static Status status_of(const Session *session, Stop stop, bool files_sound) {
    if (session->diag->misused && !session->options->debug && !session->options->gdb.given)
        return STATUS_USAGE;
    return files_sound && strict_findings(&session->strict) == 0 ? verdict_status(session, stop)
                                                                 : STATUS_FAILED;
}

/* A debugger gives its own verdicts, as they come. */
static Status run(Session *session) {
    const RunOptions *options = session->options;
    bool debugged = options->debug || options->gdb.given;
    Stop stop = options->debug ? debugger_run(session)
                : debugged     ? gdb_serve(session)
                               : session_run(session);
    if (stop == STOP_INTERRUPTED)
        host_lose_patience(session->host);
    session_yield_terminal(session);
    if (host_stop(session->host) == STOP_HOST_ERROR)
        stop = STOP_HOST_ERROR;
    if (!debugged) {
        verdict_explain(session, stop);
        verdict_announce(session, stop);
    }
    bool sound = host_close(session->host, verdict_status(session, stop) != STATUS_FAILED);
    sound = write_results(session) && sound;
    Status status = status_of(session, stop, sound);
    if (!write_report(session, stop, status))
        status = status_of(session, stop, false);
    if (!debugged && post_mortem_wanted(session, stop))
        post_mortem_tell(session, stop, true);
    return status;
}

static Status emulate(const MachineType *type, RunOptions *options, Diag *diag) {
    Session session;
    Status status = STATUS_OK;
    if (!session_open(&session, type, options, diag)) {
        status = diag->misused ? STATUS_USAGE : STATUS_FAILED;
        host_discard_new_media(session.host, false);
    } else if (!options->errand) {
        pace_start(&session.pace, session_now(&session));
        status = run(&session);
        if (status == STATUS_FAILED || status == STATUS_USAGE)
            host_discard_new_media(session.host, true);
        pace_finish(&session.pace);
    }
    session_close(&session);
    return status;
}

Status emulator_main(const MachineType *type, int argc, char **argv) {
    fill_standard_streams();
    Diag diag = diag_to_stderr(type->tool);
    RunOptions options;
    bool has_work = run_options_read(&options, type, argv + (argc > 0), &diag);
    Status status = has_work ? emulate(type, &options, &diag) : diag_status(&diag);
    run_options_free(&options);
    return status;
}
