/* --strict: finds what works here by luck, and would fail on a real machine. */
#pragma once

#include "emu/core/inspect/step.h"
#include "lib/base/names.h"

/* Storage that a channel is using, as far as the program can know. */
typedef struct {
    uint32_t offset, length;
    bool input;        /* the channel stores into it */
    uint8_t operation; /* for the machine's own use */
    uint32_t unit;
    uint32_t control_word; /* offset of the one that named it */
    uint32_t started_by;   /* address of the instruction */
} Claim;

/* What the checks must know of a machine. */
typedef struct StrictRules {
    uint32_t timer_offset, timer_length;
    uint32_t load_record_length; /* what an IPL stores at the start of storage */

    /* Sets the stretch and direction that the control word at claim->control_word names. `before`
     * is the unit's claim before it, or null. False if the word only leads to another. */
    bool (*decode)(const void *machine, const Claim *before, Claim *claim);

    /* Appends a unit's address. */
    void (*format_unit)(uint32_t unit, Buffer *text);
} StrictRules;

/* All zero is off. */
typedef struct {
    bool *is_set; /* for each byte of storage */
    uint32_t size;
    bool *is_reserved; /* until the program starts: whether a byte is its own, but has no value */
    VECTOR(Claim) claims;
    Names reported; /* each fault is reported once at each place */
} Strict;

/* Turns the checks on. With `all_set`, storage is taken to be in order as it stands. */
void strict_start(Session *session, bool all_set);

/* Checks the latest step. */
void strict_step(Session *session);

/* Notes that the user has stored something. */
void strict_note_set(Strict *strict, uint32_t offset, uint32_t length);

/* How many faults have been reported. */
size_t strict_findings(const Strict *strict);

/* Releases the checks' state. */
void strict_free(Strict *strict);
