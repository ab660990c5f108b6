/* The five classes of interruption. */
#pragma once

#include "emu/s360/cpu/cpu.h"

/* Makes the PSW at a location the current one. */
void interruption_load_psw(Cpu *cpu, uint32_t location);

/* Whether a machine-check, external or I/O interruption is pending and enabled. */
static inline bool interruption_is_due(const Cpu *cpu) {
    return (cpu->io_pending & cpu->psw.system_mask & PSW_MASK_CHANNELS) != 0 ||
           (cpu->external_pending != 0 && (cpu->psw.system_mask & PSW_MASK_EXTERNAL) != 0) ||
           (cpu->machine_check_pending && (cpu->psw.amwp & PSW_MACHINE_CHECK) != 0);
}

/* Takes the one of them that has priority. */
void interruption_take(Cpu *cpu);

/* Takes the interruption for an SVC. Asks for CPU_STOP_NO_HANDLER if the program expects none. */
void interruption_supervisor_call(Cpu *cpu, uint8_t number, uint32_t ilc);

/* Follows a BR 14 that found zero there. Asks for the same, unless the program has a handler. */
void interruption_note_lost_return(Cpu *cpu);

/* Takes a program interruption for the instruction at cpu->instruction_address, which has been
 * counted and which the PSW is past. Asks for CPU_STOP_NO_HANDLER if the program expects none. */
void interruption_program(Cpu *cpu, Exception exception, uint32_t ilc);

/* Marks an instruction as code, as the fast path would, if it lies on the SVC or program new PSW.
 */
static inline void interruption_note_code(Cpu *cpu, uint32_t address, uint32_t length) {
    if (address < LOCATION_PROGRAM_NEW_PSW + PSW_SIZE)
        for (uint32_t i = 0; i < length; i++)
            cpu->storage.is_code[address + i] = true;
}
