/* Joins the machine to the core. */
#include "emu/i7030/emu7030.h"

#include "emu/i7030/machine.h"

Emulator *emu7030_open(const EmulatorJob *job, Diag *diag) {
    return emulator_open(&STRETCH, job, diag);
}
