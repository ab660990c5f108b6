/* The System/360 as emu/core runs it. */
#pragma once

#include "emu/s360/system/system.h"

extern const MachineType S360_MACHINE;
