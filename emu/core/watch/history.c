/* Taking, thinning and restoring checkpoints. */
#include "emu/core/watch/history.h"

#include <stdlib.h>

#include "emu/core/run/session.h"
#include "lib/base/memory.h"

enum {
    RECENT_INSTRUCTIONS = 50000000,
    RECENT_CHECKPOINTS = 2,
    STEPS_APART = 100000,
    CHECKPOINTS_BEFORE_THINNING = 64,
};

/* With long tapes a checkpoint is dear, so the run goes on for this many times its cost. */
enum { RECENT_COST_RATIO = 200, DEBUGGING_COST_RATIO = 10 };

struct Checkpoint {
    Progress progress;
    uint64_t instructions;
    bool after_change;
    Nanoseconds taken, cost; /* in host time */
    Buffer state;
};

static void checkpoint_free(Checkpoint *checkpoint) {
    buffer_free(&checkpoint->state);
    free(checkpoint);
}

static Checkpoint *latest(const History *history) {
    return history->checkpoints.items[history->checkpoints.count - 1];
}

static void drop_latest(History *history) {
    checkpoint_free(history->checkpoints.items[--history->checkpoints.count]);
}

static void visit_state(Session *session, Snapshot *snapshot) {
    session->type->snapshot(session->machine, snapshot);
    host_checkpoint(session->host, snapshot);
}

static void take_checkpoint(Session *session) {
    Checkpoint *checkpoint = memory_new(1, sizeof *checkpoint);
    checkpoint->progress = session->progress;
    checkpoint->instructions = session_instructions(session);
    checkpoint->taken = pace_host_time();
    visit_state(session, &(Snapshot){.version = SNAPSHOT_VERSION, .data = &checkpoint->state});
    checkpoint->cost = pace_host_time() - checkpoint->taken;
    VECTOR_PUSH(&session->history.checkpoints, checkpoint);
}

static bool is_paid_for(const Checkpoint *checkpoint, uint32_t ratio) {
    return pace_host_time() - checkpoint->taken >= ratio * checkpoint->cost;
}

void history_begin(Session *session) {
    history_free(&session->history);
    take_checkpoint(session);
}

void history_keep_recent(Session *session) {
    History *history = &session->history;
    const Checkpoint *last = latest(history);
    if (session_instructions(session) - last->instructions < RECENT_INSTRUCTIONS ||
        !is_paid_for(last, RECENT_COST_RATIO))
        return;
    if (history->checkpoints.count == RECENT_CHECKPOINTS) {
        checkpoint_free(history->checkpoints.items[0]);
        history->checkpoints.items[0] = history->checkpoints.items[--history->checkpoints.count];
    }
    take_checkpoint(session);
}

/* Drops every second checkpoint of the older half, where the user is least likely to go. */
static void thin(History *history) {
    size_t kept = 0;
    for (size_t i = 0; i < history->checkpoints.count; i++) {
        Checkpoint *checkpoint = history->checkpoints.items[i];
        if (i % 2 == 1 && i < history->checkpoints.count / 2 && !checkpoint->after_change)
            checkpoint_free(checkpoint);
        else
            history->checkpoints.items[kept++] = checkpoint;
    }
    history->checkpoints.count = kept;
}

void history_keep_all(Session *session) {
    const Checkpoint *last = latest(&session->history);
    if (session->progress.steps - last->progress.steps < STEPS_APART ||
        !is_paid_for(last, DEBUGGING_COST_RATIO))
        return;
    if (session->history.checkpoints.count >= CHECKPOINTS_BEFORE_THINNING)
        thin(&session->history);
    take_checkpoint(session);
}

void history_mark_change(Session *session) {
    if (latest(&session->history)->progress.steps == session->progress.steps)
        drop_latest(&session->history);
    take_checkpoint(session);
    latest(&session->history)->after_change = true;
}

uint64_t history_first_step(const History *history) {
    return history->checkpoints.items[0]->progress.steps;
}

static bool rewind_to(Session *session, uint64_t steps, uint64_t instructions, bool rehearsal) {
    History *history = &session->history;
    while (history->checkpoints.count > 1 && (latest(history)->progress.steps > steps ||
                                              latest(history)->instructions > instructions)) {
        session->change_undone = session->change_undone || latest(history)->after_change;
        drop_latest(history);
    }
    Snapshot snapshot = {.loading = true,
                         .rehearsal = rehearsal,
                         .version = SNAPSHOT_VERSION,
                         .data = &latest(history)->state};
    visit_state(session, &snapshot);
    session->progress = latest(history)->progress;
    return !snapshot.damaged;
}

bool history_rewind_to_step(Session *session, uint64_t steps) {
    return rewind_to(session, steps, UINT64_MAX, false);
}

bool history_rewind_to_instruction(Session *session, uint64_t instructions, bool rehearsal) {
    return rewind_to(session, UINT64_MAX, instructions, rehearsal);
}

void history_free(History *history) {
    while (history->checkpoints.count > 0)
        drop_latest(history);
    VECTOR_FREE(&history->checkpoints);
}
