/* The one clock of emulated time, and the events that wait on it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "emu/core/machine/snapshot.h"

/* Emulated time since the machine was switched on, or a span of it. */
typedef uint64_t Nanoseconds;

#define MICROSECOND UINT64_C(1000)
#define MILLISECOND UINT64_C(1000000)
#define SECOND UINT64_C(1000000000)
#define NEVER UINT64_MAX

/* Something that will happen. The machine gives `target` and `kind` their meanings. */
typedef struct {
    Nanoseconds due;
    uint32_t target;
    uint32_t kind;
} Event;

/* All zero is a clock at time 0 with no events. The machine advances `now` itself. */
typedef struct {
    Nanoseconds now;
    Event *events; /* latest first, so that the next one is at the end */
    size_t count;
    size_t capacity;
} Clock;

/* When the next event is due, or NEVER. */
static inline Nanoseconds clock_next_due(const Clock *clock) {
    return clock->count == 0 ? NEVER : clock->events[clock->count - 1].due;
}

/* Adds an event `delay` from now. Events due at the same time come in the order scheduled. */
void clock_schedule(Clock *clock, Nanoseconds delay, uint32_t target, uint32_t kind);

/* Removes every event with this target and kind. */
void clock_cancel(Clock *clock, uint32_t target, uint32_t kind);

/* Removes every event with this target. */
void clock_cancel_target(Clock *clock, uint32_t target);

/* Takes the next event if it is due by now. */
bool clock_take_due(Clock *clock, Event *event);

/* Saves or restores the time and the events. */
void clock_snapshot(Clock *clock, Snapshot *snapshot);

/* Releases the events. */
void clock_free(Clock *clock);
