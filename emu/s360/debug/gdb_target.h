/* The System/360 as GDB's s390:31-bit. */
#pragma once

#include "emu/core/machine/gdb_target.h"

/* The registers that GDB requires, and what stands for them. */
extern const GdbTarget S360_GDB_TARGET;
