/* The channels that the input-output system symbols, such as $RDR, stand for. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "lib/base/vector.h"

/* An input-output system symbol, such as RDR, and the channel that it stands for. */
typedef struct {
    char name[sizeof "CONSL99"];
    uint8_t number;
} StrapChannel;

typedef VECTOR(StrapChannel) StrapChannels;

/* Reads a setting such as RDR=34. False if it is not one. */
bool strap_channel_parse(const char *text, StrapChannel *channel);
