/* What a machine tells traces, watchpoints and --strict. With none of them on the observer is
 * null; with any on, the core only single-steps, so a fast path never needs to report. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* What happened. Storage is always given as byte offsets and lengths. */
typedef enum {
    SEEN_READ,          /* the CPU fetched an operand (emu/s360/debug works these two out itself) */
    SEEN_WRITE,         /* the CPU stored an operand */
    SEEN_SYSTEM_WRITE,  /* the machine stored an old PSW, a CSW, a log-out or the IPL address */
    SEEN_TIMER_WRITE,   /* the interval timer was updated */
    SEEN_IO_START,      /* an instruction or an IPL starts `unit` on the channel program here */
    SEEN_CONTROL_WORD,  /* the channel fetched a CCW or control word for `unit` */
    SEEN_CHANNEL_READ,  /* the channel fetched data for `unit` */
    SEEN_CHANNEL_WRITE, /* the channel stored data from `unit` */
    SEEN_IO_SETTLED,    /* the program was told that the transfer for `unit` is over: a CSW with
                           channel end, a test that found it available, or the end of the IPL */
    SEEN_FETCH, /* optional: the CPU fetched an instruction, perhaps as the subject of another */
} SeenKind;

/* One thing that happened. */
typedef struct {
    SeenKind kind;
    uint32_t offset;
    uint32_t length;
    uint32_t unit;
} Seen;

/* Who is told. */
typedef struct {
    void (*see)(void *context, Seen seen);
    void *context;
} Observer;

/* Tells the observer, if there is one. */
static inline void observe(const Observer *observer, SeenKind kind, uint32_t offset,
                           uint32_t length, uint32_t unit) {
    if (observer)
        observer->see(observer->context, (Seen){kind, offset, length, unit});
}
