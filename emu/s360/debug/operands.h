/* What the next instruction is about to do with storage and registers. This is worked out from the
 * instruction, so that the CPU itself pays nothing for watchpoints and --strict. */
#pragma once

#include "emu/core/machine/observer.h"
#include "lib/base/buffer.h"

/* Tells the observer what it will fetch, read and write. */
void operands_foresee(const void *machine, const Observer *observer);

/* Appends a line for each operand, with its value. */
void operands_describe(const void *machine, Buffer *text);
