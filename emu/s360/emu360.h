/* emu360 as a library. emu/core/emulator.h says how to run the machine. */
#pragma once

#include "emu/core/emulator.h"

/* Builds a System/360 and presses its Load key. Null after reporting why not. */
Emulator *emu360_open(const EmulatorJob *job, Diag *diag);
