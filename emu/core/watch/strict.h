/* --strict: finds what works here by luck, and would fail on a real machine. */
#pragma once

#include "emu/core/inspect/subject.h"
#include "lib/base/names.h"

/* Set `subject` and leave the rest zero for checks that are off. */
typedef struct {
    Subject *subject;
    bool has_timer;
    bool *is_set; /* for each byte of storage */
    uint32_t size;
    bool *is_reserved; /* until the program starts: whether a byte is its own, but has no value */
    VECTOR(ChannelArea) areas;
    Names reported; /* each fault is reported once at each place */
} Strict;

/* Turns the checks on. With `all_set`, storage is taken to be in order as it stands. */
void strict_start(Strict *strict, bool has_timer, bool all_set);

/* Checks the latest step, once the checks are on. */
void strict_step(Strict *strict);

/* Notes that the user has stored something. */
void strict_note_set(Strict *strict, uint32_t offset, uint32_t length);

/* How many faults have been reported. */
size_t strict_findings(const Strict *strict);

/* Releases the checks' state. */
void strict_free(Strict *strict);
