/* Signals, sleeping and the progress line. */
#include "emu/core/host/pace.h"

#include <poll.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "lib/base/macros.h"

#define FLUSH_INTERVAL (100 * MILLISECOND)
#define PROGRESS_DELAY (2 * SECOND)
#define PROGRESS_INTERVAL (250 * MILLISECOND)
#define LONGEST_LAG (250 * MILLISECOND) /* --realtime does not hurry to make up more than this */
#define ERASE_LINE "\r\033[K"

enum { POLL_MILLISECONDS = 50, STALL_MILLISECONDS = 500 };

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};

Nanoseconds pace_host_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (Nanoseconds)now.tv_sec * SECOND + (Nanoseconds)now.tv_nsec;
}

static bool under_nohup(void) {
    struct sigaction action;
    return sigaction(SIGHUP, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void pace_start(Pacer *pace, Nanoseconds emulated) {
    Nanoseconds now = pace_host_time();
    *pace = (Pacer){.next_progress = now + PROGRESS_DELAY,
                    .next_flush = now + FLUSH_INTERVAL,
                    .origin = now - emulated};
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
        if (ENDING_SIGNALS[i] != SIGHUP || !under_nohup())
            sigaddset(&signals, ENDING_SIGNALS[i]);
    sigprocmask(SIG_BLOCK, &signals, &pace->blocked_before);

    /* A closed pipe or a file too large is then an error from write, which we report. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void pace_finish(Pacer *pace) {
    pace_hide_progress(pace);
    pace_interrupted(pace);
    sigprocmask(SIG_SETMASK, &pace->blocked_before, NULL);
}

static void accept_signal(int number) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, number);
    sigwait(&one, &number);
}

bool pace_interrupted(Pacer *pace) {
    bool interrupted = pace->terminated;
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++) {
        if (sigismember(&pending, ENDING_SIGNALS[i]) == 1) {
            accept_signal(ENDING_SIGNALS[i]);
            pace->terminated = pace->terminated || ENDING_SIGNALS[i] != SIGINT;
            interrupted = true;
        }
    }
    return interrupted;
}

bool pace_await_input(Pacer *pace, int descriptor) {
    struct pollfd input = {.fd = descriptor, .events = POLLIN};
    while (!pace_interrupted(pace))
        if (poll(&input, 1, POLL_MILLISECONDS) != 0)
            return true;
    return false;
}

static bool ending_is_pending(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
        if (sigismember(&pending, ENDING_SIGNALS[i]) == 1)
            return true;
    return false;
}

bool pace_await_room(int descriptor, bool impatient) {
    struct pollfd output = {.fd = descriptor, .events = POLLOUT};
    while (poll(&output, 1, STALL_MILLISECONDS) == 0) {
        if (impatient)
            return false;
        impatient = ending_is_pending();
    }
    return true;
}

void pace_keep_step(Pacer *pace, Nanoseconds emulated) {
    Nanoseconds now = pace_host_time();
    Nanoseconds due = pace->origin + emulated;
    if (due > now) {
        Nanoseconds span = due - now;
        struct timespec rest = {.tv_sec = (time_t)(span / SECOND),
                                .tv_nsec = (long)(span % SECOND)};
        nanosleep(&rest, NULL);
    } else if (now - due > LONGEST_LAG) {
        pace->origin = now - emulated;
    }
}

/* Whether `*next` has come; if so, it moves on by `interval`. */
static bool has_come(Nanoseconds *next, Nanoseconds interval) {
    Nanoseconds now = pace_host_time();
    if (now < *next)
        return false;
    *next = now + interval;
    return true;
}

bool pace_flush_due(Pacer *pace) {
    return has_come(&pace->next_flush, FLUSH_INTERVAL);
}

bool pace_progress_due(Pacer *pace) {
    return has_come(&pace->next_progress, PROGRESS_INTERVAL) && isatty(STDERR_FILENO);
}

void pace_show_progress(Pacer *pace, const char *text) {
    fprintf(stderr, ERASE_LINE "%s", text);
    pace->progress_shown = true;
}

void pace_hide_progress(Pacer *pace) {
    if (pace->progress_shown)
        fputs(ERASE_LINE, stderr);
    pace->progress_shown = false;
    pace->next_progress = pace_host_time() + PROGRESS_DELAY;
}
