/* The map of a link. */
#pragma once

#include "linker/state/linker.h"

/* Appends the map and cross-reference of a finished link. */
void linker_write_map(const Linker *linker, Buffer *map);
