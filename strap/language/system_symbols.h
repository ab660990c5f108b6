/* The symbols that begin with $. */
#pragma once

#include "lib/base/names.h"
#include "strap/language/channel.h"

/* Enters the system symbols. `channels` add to the standard ones, or change them. */
void system_symbols_add(Names *symbols, const StrapChannels *channels);
