/* The run loop. */
#include "emu/core/run/session.h"

#include <stdlib.h>

#include "emu/core/inspect/service.h"
#include "emu/core/run/verdict.h"

/* A sprint ends after this much, so that Ctrl-C is noticed even if only a channel is working. */
#define SPRINT_INSTRUCTIONS UINT64_C(2000000)
#define SPRINT_TIME (10 * SECOND)
#define REALTIME_SPRINT_TIME (10 * MILLISECOND)

enum { STEPS_BETWEEN_LOOKS = 1024 };

uint64_t session_instructions(const Session *session) {
    return session->type->instructions(session->machine);
}

Nanoseconds session_now(const Session *session) {
    return session->type->clock(session->machine)->now;
}

uint32_t session_address(const Session *session) {
    return session->inspector->next_address(session->machine);
}

static void note_seen(void *context, Seen seen) {
    Step *step = context;
    VECTOR_PUSH(&step->seen, seen);
}

void session_observe(Session *session) {
    session->observer = (Observer){note_seen, &session->step};
    session->host->observer = &session->observer;
}

Stop session_attend(Session *session) {
    Stop stop = operator_attend(session);
    Host *host = session->host;
    if (host->stop == STOP_PAUSE)
        host->stop = STOP_NONE;
    if (host->stop != STOP_NONE)
        return host->stop;
    if (stop == STOP_NONE && session_instructions(session) >= session->instruction_limit)
        return STOP_INSTRUCTION_LIMIT;
    return stop;
}

/* Where the next move must end, which stays the same from one step to the next. */
static RunLimit move_limit(const Session *session) {
    Nanoseconds now = session_now(session);
    Nanoseconds span = session->options->realtime ? REALTIME_SPRINT_TIME : SPRINT_TIME;
    return (RunLimit){
        MIN(session->progress.duty.deadline, now + MIN(span - now % span, NEVER - now)),
        session->instruction_limit};
}

/* A machine at rest has not ended the run, since the operator may yet act. */
static Stop note_stop(Session *session, Stop stop) {
    bool at_rest = stop == STOP_WAIT || stop == STOP_IDLE;
    session->progress.rest = at_rest ? stop : STOP_NONE;
    return at_rest || stop == STOP_PAUSE ? STOP_NONE : stop;
}

Stop session_sprint(Session *session, uint64_t instructions) {
    RunLimit limit = move_limit(session);
    instructions = MIN(instructions, session_instructions(session) + SPRINT_INSTRUCTIONS);
    limit.instructions = MIN(limit.instructions, instructions);
    return note_stop(session, session->type->run(session->machine, limit));
}

Stop session_step(Session *session) {
    Step *step = &session->step;
    uint32_t address = session_address(session);
    step->kind = service_next_step(session);
    step->seen.count = 0;
    if (step->kind == NEXT_INSTRUCTION) {
        step->address = address;
        session->progress.steps++;
    }
    if (session->host->observer && session->inspector->foresee &&
        (step->kind == NEXT_INSTRUCTION ||
         (step->kind == NEXT_SERVICE &&
          session->type->next_step(session->machine) == NEXT_INSTRUCTION)))
        session->inspector->foresee(session->machine, session->host->observer);
    trace_before_step(session);
    Nanoseconds began = session_now(session);
    Stop stop = session->type->step(session->machine, move_limit(session));
    step->took = session_now(session) - began;
    step->failed = stop == STOP_PROGRAM_CHECK;
    trace_after_step(session, stop != STOP_NONE && stop != STOP_PAUSE);
    if (step->kind == NEXT_SERVICE)
        service_filter(session, address);

    if (++session->progress.moves > session->furthest_move) {
        session->furthest_move = session->progress.moves;
        tally_step(session);
        strict_step(session);
    }
    return note_stop(session, stop);
}

static void show_progress(Session *session) {
    Buffer text = {0};
    verdict_add_totals(session, &text);
    host_yield_terminal(session->host);
    pace_show_progress(&session->pace, buffer_text(&text));
    buffer_free(&text);
}

Stop session_mind_user(Session *session, bool stepping) {
    bool realtime = session->options->realtime && !session->replaying;
    if (stepping && session->progress.moves % STEPS_BETWEEN_LOOKS != 0 &&
        !(realtime && session->step.took > MILLISECOND))
        return STOP_NONE;
    if (realtime)
        pace_keep_step(&session->pace, session_now(session));
    if (host_wrote_to_terminal(session->host))
        pace_hide_progress(&session->pace);
    if (realtime || pace_flush_due(&session->pace))
        host_flush(session->host);
    if (pace_progress_due(&session->pace))
        show_progress(session);
    return !session->replaying && pace_interrupted(&session->pace) ? STOP_INTERRUPTED : STOP_NONE;
}

Stop session_run(Session *session) {
    bool watched = run_options_need_steps(session->options);
    for (;;) {
        Stop stop = session_attend(session);
        if (stop != STOP_NONE)
            return stop;
        /* A script starts when the IPL is complete, and only a step can stop just there. */
        bool stepping = watched || (session->script.given &&
                                    session->type->next_step(session->machine) == NEXT_LOAD);
        stop = stepping ? session_step(session) : session_sprint(session, UINT64_MAX);
        if (stop == STOP_NONE)
            stop = session_mind_user(session, stepping);
        if (stop != STOP_NONE)
            return stop;
        history_keep_recent(session);
    }
}

void session_yield_terminal(Session *session) {
    pace_hide_progress(&session->pace);
    host_yield_terminal(session->host);
}

void session_say(const Session *session, const Buffer *text) {
    if (session->diag->capture)
        buffer_add(session->diag->capture, text->bytes, text->size);
    if (session->diag->stream && text->size > 0)
        fwrite(text->bytes, 1, text->size, session->diag->stream);
}

void session_changed(Session *session) {
    session->progress.rest = STOP_NONE;
    session->furthest_move = session->progress.moves;
    while (session->replies.count > session->progress.duty.replies_typed)
        free(session->replies.items[--session->replies.count]);
    session->change_undone = false;
    host_diverge(session->host);
    history_mark_change(session);
}
