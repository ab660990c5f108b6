/* Joins the machine to the core. */
#include "emu/s360/emu360.h"

#include "emu/s360/machine.h"

Emulator *emu360_open(const EmulatorJob *job, Diag *diag) {
    return emulator_open(&S360_MACHINE, job, diag);
}
