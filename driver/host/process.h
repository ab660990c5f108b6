/* Child processes. The signals that would end the driver are held while it has children or scratch
 * files, and are passed on, so that it can always tidy up. */
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "lib/base/diag.h"
#include "lib/base/options.h"

/* Files for a child's standard streams. NULL leaves a stream as it is; output is appended. */
typedef struct {
    const char *input, *output, *messages;
} Streams;

/* Starts holding signals. Every other function here needs that. */
void process_hold_signals(void);

/* Stops holding signals; one that has arrived meanwhile now ends the driver. */
void process_release_signals(void);

/* Whether a signal has asked the driver to end. */
bool process_interrupted(void);

/* Connects this process's own standard streams. */
bool process_redirect(Streams streams, Diag *diag);

/* Waits until one of `children` ends, and returns its index. Entries of 0 are passed over. The
 * result is its exit status, or minus the signal that ended it. */
size_t process_wait(const pid_t *children, size_t count, int32_t *result);

/* Runs the program that the first word names, and gives its exit status. It is ended after
 * `seconds`, unless that is 0. */
Status process_run(const Arguments *words, Streams streams, uint32_t seconds, Diag *diag);
