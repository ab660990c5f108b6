/* The program interruption system, and the faults that a program has no handler for. */
#pragma once

#include "emu/i7030/cpu/cpu.h"

/* Field of word 2. */
#define INTERRUPT_ADDRESS ((I7030Field){0, 18})

/* Field of word 5. */
#define CHANNEL_ADDRESS ((I7030Field){12, 7})

/* Whether something must be settled before the next instruction: a status report, an
 * interruption, or the end of the time that the program had to notice a fault. */
bool interruption_is_due(const Cpu *cpu);

/* Settles one such thing. False if the program cannot go on, with the indicator that says why. */
bool interruption_enter(Cpu *cpu, I7030Indicator *unhandled);

/* Finds an OP, AD or MK that the program has neither tested nor given an entry in its table. */
bool interruption_find_ignored_fault(const Cpu *cpu, I7030Indicator *indicator);

/* The word that holds an indicator's entry in the interruption table. */
uint32_t interruption_entry(const Cpu *cpu, I7030Indicator indicator);
