/* The symbols that begin with $. */
#pragma once

#include "strap/assembly/assembly.h"

/* Enters the system symbols. `channels` add to the standard ones, or change them. */
void system_symbols_add(Assembly *assembly, const Channels *channels);

/* Reads a setting such as RDR=34. False if it is not one. */
bool channel_parse(const char *text, Channel *channel);
