/* Building a session. Inputs come first, so that a wrong one leaves no file behind. */
#include "emu/core/command/setup.h"

#include <string.h>

#include "lib/base/file.h"
#include "lib/base/path.h"

static uint64_t limit_of(uint64_t option) {
    return option == 0 ? UINT64_MAX : option;
}

static void make_host(Session *session) {
    const RunOptions *options = session->options;
    Host *host = session->host = host_create(session->diag);
    host->deck_options = options->deck;
    host->traces = options->traces;
    host->max_lines = limit_of(options->max_lines);
    host->max_cards = limit_of(options->max_cards);
    host->punch_unused = options->punch == NULL;
    host->keeps_transcript = options->script != NULL;
    host_protect(host, options->script);
    host_protect(host, options->symbols);
    VECTOR_EACH (tape, &options->tapes.list)
        host_expect_medium(host, tape->path);
    VECTOR_EACH (disk, &options->disks.list)
        host_expect_medium(host, disk->path);
}

/* A tape or disk that may be written must not be one that is mounted to be read. */
static bool check_media(const Medium *media, size_t count, Diag *diag) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count && !media[i].read_only; j++)
            if (media[j].read_only &&
                !output_check(media[i].path, OUTPUT_OF_DATA, media[j].path, diag))
                return false;
    return true;
}

static bool read_inputs(Session *session, RunOptions *options) {
    Diag *diag = session->diag;
    if (!check_media(options->tapes.list.items, options->tapes.list.count, diag) ||
        !check_media(options->disks.list.items, options->disks.list.count, diag))
        return false;
    if (options->resume) {
        session->resumed.path = options->resume;
        if (!file_read_up_to(options->resume, SIZE_MAX, &session->resumed.contents, diag) ||
            !snapshot_file_open(&session->resumed, session->type->tool, &options->machine, diag))
            return false;
    }
    if (options->symbols &&
        !symbols_read(&session->symbols, options->symbols, options->deck.text, diag))
        return false;
    VECTOR_EACH (source, &session->symbols.map.files)
        host_protect(session->host, *source);
    if (!trace_start(session) || (options->script && !script_read(&session->script, options->script,
                                                                  options->deck.text, diag)))
        return false;
    VECTOR_EACH (command, &session->script.commands)
        if (command->verb == VERB_ACT && command->action.kind == ACTION_MOUNT)
            host_expect_medium(session->host, command->action.medium.path);
    return true;
}

static bool judge_load_deck(Session *session, const char *path) {
    const Deck *deck = &session->host->hoppers.items[HOPPER_MAIN].deck;
    if (deck->count == 0) {
        diag_error(session->diag, IN_FILE(path),
                   "the file is empty, so there is no card to load from");
        return false;
    }
    session->load_deck = load_deck_judge(path, deck, session->inspector->address_shift > 0);
    return true;
}

static bool stack_decks(Session *session) {
    const RunOptions *options = session->options;
    bool sound = true;
    for (size_t i = 0; i < options->decks.count; i++) {
        const char *path = options->decks.items[i];
        bool is_loaded = i == 0 && !options->machine.ipl;
        sound = host_stack_deck(session->host, HOPPER_MAIN, path) == STATUS_OK &&
                (!is_loaded || judge_load_deck(session, path)) && sound;
    }
    return sound;
}

static bool build_machine(Session *session) {
    const RunOptions *options = session->options;
    bool resuming = options->resume != NULL;
    if ((!resuming && !stack_decks(session)) ||
        session->type->create(&options->machine, session->host, &session->machine) != STATUS_OK)
        return false;
    session->host->clock = session->type->clock(session->machine);
    if (!resuming)
        return true;
    if (!snapshot_file_restore(&session->resumed, session))
        return false;
    VECTOR_EACH (deck, &options->decks) {
        Action load = {.kind = ACTION_LOAD, .text = *deck};
        if (session->type->operate(session->machine, &load) != STATUS_OK)
            return false;
    }
    return true;
}

/* A file that is written at the end must not be found impossible only then. */
static bool check_result_file(Session *session, PlannedOutput result) {
    return !result.path || (file_check_writable(result.path, session->diag) &&
                            host_may_replace(session->host, result.path, result.kind));
}

/* A result must not replace an input, another result, or what is printed or punched. Only a
 * snapshot may take the place of the one that is resumed. */
static bool check_result_files(Session *session) {
    const RunOptions *options = session->options;
    const PlannedOutput results[] = {{options->save, OUTPUT_OF_PROGRAM},
                                     {options->core, OUTPUT_OF_PROGRAM},
                                     {options->report, OUTPUT_OF_REPORT},
                                     {options->coverage, OUTPUT_OF_REPORT},
                                     {options->profile, OUTPUT_OF_REPORT}};
    Host *host = session->host;
    size_t inputs = host->inputs.count;
    bool sound = true;
    for (size_t i = 0; i < COUNT_OF(results) && sound; i++) {
        sound = check_result_file(session, results[i]);
        host_protect(host, results[i].path);
        host_protect(host, options->resume);
    }
    host->inputs.count = inputs;
    return sound;
}

/* A device's own output is opened before all the inputs are known, and has written nothing yet. */
static bool check_open_outputs(Session *session) {
    Host *host = session->host;
    VECTOR_EACH (spool, &host->spools) {
        bool is_punch = spool == &host->spools.items[OUTPUT_PUNCH];
        if (spool->owned &&
            !output_check(spool->path, OUTPUT_OF_DATA, session->options->resume, session->diag))
            return false;
        if (spool->owned && !is_punch && !host_may_overwrite(host, spool->path, OUTPUT_OF_DATA))
            return false;
    }
    return true;
}

/* A script may come from someone else. */
static void note_far_files(const Session *session) {
    const char *script = session->options->script;
    char *folder = path_beside(script && !file_is_stream(script) ? script : "", ".");
    VECTOR_EACH (command, &session->script.commands) {
        const Action *action = &command->action;
        bool mounts =
            command->verb == VERB_ACT && action->kind == ACTION_MOUNT && !action->medium.read_only;
        const char *path = command->verb == VERB_SAVE ? action->text
                           : mounts                   ? action->medium.path
                                                      : NULL;
        if (path && !file_is_stream(path) && !path_is_under(path, folder))
            diag_note(session->diag, action->place,
                      "this may change %s, which is outside the script's folder", path);
    }
    free(folder);
}

static bool open_outputs(Session *session) {
    const RunOptions *options = session->options;
    Host *host = session->host;
    if (!options->trace_file)
        host_trace_to_stderr(host);
    if (options->punch && !host_direct_output(host, OUTPUT_PUNCH, options->punch))
        return false;

    /* The punch comes before this, since a script may well load the cards that were punched. */
    VECTOR_EACH (command, &session->script.commands)
        if (command->verb == VERB_ACT && command->action.kind == ACTION_LOAD)
            host_protect(host, command->action.text);
    return host_direct_output(host, OUTPUT_CONSOLE, "-") &&
           host_direct_output(host, OUTPUT_PRINTER, options->printer ? options->printer : "-") &&
           (!options->trace_file || host_direct_output(host, OUTPUT_TRACE, options->trace_file)) &&
           check_open_outputs(session) && check_result_files(session);
}

static void start_watchers(Session *session) {
    const RunOptions *options = session->options;
    uint64_t done = session_instructions(session);
    session->instruction_limit = done + MIN(limit_of(options->max_instructions), UINT64_MAX - done);
    if (options->strict)
        strict_start(session, options->resume != NULL);
    if (options->coverage || options->profile)
        tally_start(session);
    if (run_options_need_steps(options) || options->debug || options->gdb.given)
        session_observe(session);
}

bool session_open(Session *session, const MachineType *type, RunOptions *options, Diag *diag) {
    *session = (Session){.options = options,
                         .type = type,
                         .inspector = type->inspector,
                         .diag = diag,
                         .symbols = {.inspector = type->inspector},
                         .input = {.pace = &session->pace, .diag = diag},
                         .progress = {.duty = {.deadline = NEVER}}};
    make_host(session);
    if (!read_inputs(session, options) || !build_machine(session))
        return false;
    if (options->errand)
        return true;
    start_watchers(session);
    bool loads = !options->resume || options->machine.ipl;
    if (!open_outputs(session) || (loads && !operator_ipl(session)) ||
        !resume_release_media(&session->resumed.media, diag))
        return false;
    note_far_files(session);
    history_begin(session);
    return true;
}

void session_close(Session *session) {
    if (session->machine)
        session->type->destroy(session->machine);
    host_free(session->host);
    snapshot_file_free(&session->resumed);
    symbols_free(&session->symbols);
    script_free(&session->script);
    line_reader_free(&session->input);
    VECTOR_EACH (reply, &session->replies)
        free(*reply);
    VECTOR_FREE(&session->replies);
    history_free(&session->history);
    VECTOR_FREE(&session->step.seen);
    trace_free(&session->tracer);
    strict_free(&session->strict);
    tally_free(&session->tally);
    buffer_free(&session->explanation.text);
}
