/* The 7030 as emu/core runs it. */
#pragma once

#include "emu/i7030/system/system.h"

extern const MachineType STRETCH;
