/* An emulator as a command. Its main is one call to this. */
#pragma once

#include "emu/core/machine/machine.h"

/* Reads the command line, runs the machine and says why it stopped. */
Status emulator_main(const MachineType *type, int argc, char **argv);
