/* How the core's debuggers, traces and reports look into a System/360. */
#pragma once

#include "emu/core/machine/inspector.h"

/* Its operations take a System360, and most need only the Cpu that it begins with. */
extern const Inspector S360_INSPECTOR;
