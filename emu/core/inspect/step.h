/* What one single step of a machine did. */
#pragma once

#include "emu/core/machine/clock.h"
#include "emu/core/machine/machine.h"
#include "emu/core/machine/observer.h"
#include "lib/base/vector.h"

/* One step. */
typedef struct {
    NextStep kind;
    uint32_t address;  /* of the instruction executed now or, failing that, last */
    uint32_t began_at; /* the instruction counter before the step */
    bool has_stopped;  /* the machine has come to rest, or cannot go on */
    bool failed;       /* it ended the run with a program check */
    bool is_early;     /* the program has yet to execute an instruction */
    bool is_repeat;    /* the run has gone backward, and has made this step before */
    Nanoseconds took;
    VECTOR(Seen) seen;
} Step;

/* Whether two stretches of storage have a byte in common. */
static inline bool stretches_overlap(uint32_t offset, uint32_t length, uint32_t other_offset,
                                     uint32_t other_length) {
    return length > 0 && other_length > 0 && offset < (uint64_t)other_offset + other_length &&
           other_offset < (uint64_t)offset + length;
}

/* Whether storage was changed, by anyone. */
static inline bool seen_stores(SeenKind kind) {
    return kind == SEEN_WRITE || kind == SEEN_SYSTEM_WRITE || kind == SEEN_TIMER_WRITE ||
           kind == SEEN_CHANNEL_WRITE;
}
