/* What a machine tells --strict about itself. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lib/base/buffer.h"

/* Storage that a channel is using, as far as the program can know. */
typedef struct {
    uint32_t offset, length;
    bool input;        /* the channel stores into it */
    uint8_t operation; /* for the machine's own use */
    uint32_t unit;
    uint32_t control_word; /* offset of the one that named it */
    uint32_t started_by;   /* address of the instruction */
} ChannelArea;

/* What the checks must know of a machine. */
typedef struct {
    uint32_t timer_offset, timer_length;
    uint32_t load_record_length; /* what an IPL stores at the start of storage */

    /* Sets the stretch and direction that the control word at area->control_word names. `before`
     * is the unit's area before this one, or null. False if the word only leads to another. */
    bool (*decode)(const void *machine, const ChannelArea *before, ChannelArea *area);

    /* Appends a unit's address. */
    void (*format_unit)(uint32_t unit, Buffer *text);
} StrictRules;
