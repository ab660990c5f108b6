/* What System/370 added for fields of characters, and for programs that share storage. */
#pragma once

#include "emu/s360/cpu/instruction.h"

INSTRUCTION(MVCL);
INSTRUCTION(CLCL);
INSTRUCTION(ICM);
INSTRUCTION(STCM);
INSTRUCTION(CLM);
INSTRUCTION(CS);
INSTRUCTION(CDS);
INSTRUCTION(STCK);
INSTRUCTION(MC);
