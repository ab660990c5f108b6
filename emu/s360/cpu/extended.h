/* System/370's floating point of 28 digits, and its rounding loads. */
#pragma once

#include "emu/s360/cpu/instruction.h"

INSTRUCTION(AXR);
INSTRUCTION(SXR);
INSTRUCTION(MXR);
INSTRUCTION(MXDR);
INSTRUCTION(MXD);
INSTRUCTION(LRDR);
INSTRUCTION(LRER);
