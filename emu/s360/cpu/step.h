/* The single step: one instruction, fetched and decoded afresh, with every check made. */
#pragma once

#include "emu/s360/cpu/branch.h"
#include "emu/s360/cpu/cpu.h"

/* Executes the instruction at the PSW's address, takes any interruption that it causes, and
 * advances the count and the clock. */
void step_instruction(Cpu *cpu);

/* Executes a decoded instruction that has none of TRAITS_NOT_PLAIN. */
Exception step_execute_plain(Cpu *cpu, const Op *op);

/* Executes a decoded branch, and tells whether it is taken. */
bool step_branch(Cpu *cpu, const Op *op, Branch *branch);

/* Whether the exception just raised is one that the CPU avoids by growing into a later machine.
 * The single step does that. */
bool step_would_grow(const Cpu *cpu, Exception exception);

/* Whether the PSW has a key that the machine cannot use. The next step refuses it. */
static inline bool step_refuses_key(const Cpu *cpu) {
    return cpu->config.lacks_protection && cpu->psw.key != 0;
}
