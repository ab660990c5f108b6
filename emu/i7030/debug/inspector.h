/* Views into the machine, for traces and the debugger. */
#pragma once

#include "emu/core/machine/inspector.h"

extern const Inspector STRETCH_INSPECTOR;
