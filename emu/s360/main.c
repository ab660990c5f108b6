/* emu360: runs a program on an emulated System/360. */
#include "emu/core/command/command.h"
#include "emu/s360/machine.h"

int main(int argc, char **argv) {
    return (int)emulator_main(&S360_MACHINE, argc, argv);
}
