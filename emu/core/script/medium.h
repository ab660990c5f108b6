/* The notation for a tape or disk, on the command line and in scripts. */
#pragma once

#include "emu/core/machine/machine.h"
#include "lib/base/arena.h"

/* Reads UNIT=FILE[,WORD]... into strings that live in `arena`. False if it has another form. */
bool medium_parse(const char *text, Arena *arena, Medium *medium);
