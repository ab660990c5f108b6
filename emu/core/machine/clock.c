/* The event queue: a short array kept in order, since few events wait at a time. */
#include "emu/core/machine/clock.h"

#include <stdlib.h>

#include "lib/base/memory.h"

static void make_room(Clock *clock, size_t count) {
    if (count > clock->capacity) {
        clock->capacity = 2 * count;
        clock->events = memory_resize(clock->events, clock->capacity, sizeof *clock->events);
    }
}

void clock_schedule(Clock *clock, Nanoseconds delay, uint32_t target, uint32_t kind) {
    Nanoseconds due = delay > NEVER - clock->now ? NEVER : clock->now + delay;
    make_room(clock, clock->count + 1);
    size_t slot = clock->count++;
    for (; slot > 0 && clock->events[slot - 1].due <= due; slot--)
        clock->events[slot] = clock->events[slot - 1];
    clock->events[slot] = (Event){due, target, kind};
}

/* Removes the target's events of one kind, or of every kind if `kind` is null. */
static void remove_events(Clock *clock, uint32_t target, const uint32_t *kind) {
    size_t kept = 0;
    for (size_t i = 0; i < clock->count; i++) {
        Event event = clock->events[i];
        if (event.target != target || (kind && event.kind != *kind))
            clock->events[kept++] = event;
    }
    clock->count = kept;
}

void clock_cancel(Clock *clock, uint32_t target, uint32_t kind) {
    remove_events(clock, target, &kind);
}

void clock_cancel_target(Clock *clock, uint32_t target) {
    remove_events(clock, target, NULL);
}

bool clock_take_due(Clock *clock, Event *event) {
    if (clock->count == 0 || clock_next_due(clock) > clock->now)
        return false;
    *event = clock->events[--clock->count];
    return true;
}

void clock_snapshot(Clock *clock, Snapshot *snapshot) {
    snapshot_u64(snapshot, &clock->now);
    clock->count = snapshot_count(snapshot, clock->count);
    make_room(clock, clock->count);
    for (size_t i = 0; i < clock->count; i++) {
        Event event = snapshot->loading ? (Event){0} : clock->events[i];
        snapshot_u64(snapshot, &event.due);
        snapshot_u32(snapshot, &event.target);
        snapshot_u32(snapshot, &event.kind);
        snapshot_require(snapshot, i == 0 || event.due <= clock->events[i - 1].due);
        clock->events[i] = event;
    }
}

void clock_free(Clock *clock) {
    free(clock->events);
    *clock = (Clock){0};
}
