/* emu7030 as a library. emu/core/emulator.h says how to run the machine. */
#pragma once

#include "emu/core/emulator.h"

/* Builds a 7030 and presses its Load key. Null after reporting why not. */
Emulator *emu7030_open(const EmulatorJob *job, Diag *diag);
