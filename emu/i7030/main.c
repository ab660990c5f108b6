/* emu7030: an IBM 7030 with its exchange and units. */
#include "emu/core/command/command.h"
#include "emu/i7030/machine.h"

int main(int argc, char **argv) {
    return (int)emulator_main(&STRETCH, argc, argv);
}
