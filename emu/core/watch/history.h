/* Checkpoints of a run. Runs are deterministic, so any earlier moment is reached by going back to a
 * checkpoint and running forward. */
#pragma once

#include "emu/core/inspect/step.h"

/* The whole state at one moment; see history.c. */
typedef struct Checkpoint Checkpoint;

/* The checkpoints, oldest first. */
typedef struct {
    VECTOR(Checkpoint *) checkpoints;
} History;

/* Forgets the past: the run can go back to now and no further. */
void history_begin(Session *session);

/* Keeps enough to replay the last instructions, for a post-mortem. Call often. */
void history_keep_recent(Session *session);

/* Keeps enough to reach any step soon, for a debugger. Call between instructions. */
void history_keep_all(Session *session);

/* Records a state that running forward would not reach. */
void history_mark_change(Session *session);

/* The earliest step that can be reached. */
uint64_t history_first_step(const History *history);

/* Goes back to the last checkpoint at or before that step, or else the first, and forgets those
 * after it. False if the machine could not be restored. */
bool history_rewind_to_step(Session *session, uint64_t steps);

/* The same by a count of instructions. In a `rehearsal`, tapes and disks leave their files. */
bool history_rewind_to_instruction(Session *session, uint64_t instructions, bool rehearsal);

/* Releases the checkpoints. */
void history_free(History *history);
