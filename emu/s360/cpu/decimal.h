/* Decimal instructions: arithmetic (decimal.c), changes of format (convert.c), editing (edit.c). */
#pragma once

#include "emu/s360/cpu/instruction.h"

INSTRUCTION(AP);
INSTRUCTION(SP);
INSTRUCTION(ZAP);
INSTRUCTION(CP);
INSTRUCTION(MP);
INSTRUCTION(DP);
INSTRUCTION(SRP);

INSTRUCTION(CVB);
INSTRUCTION(CVD);
INSTRUCTION(PACK);
INSTRUCTION(UNPK);
INSTRUCTION(MVO);

/* The pattern characters that editing acts on. */
enum { EDIT_DIGIT_SELECT = 0x20, EDIT_SIGNIFICANCE_START = 0x21, EDIT_FIELD_SEPARATOR = 0x22 };

INSTRUCTION(ED);
INSTRUCTION(EDMK);
