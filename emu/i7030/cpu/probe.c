/* A probe notes the registers, and waits for the same instruction to come round with the same
 * registers and nothing stored. From there the loop can only repeat. */
#include "emu/i7030/cpu/probe.h"

#include <string.h>

#include "emu/i7030/cpu/access.h"

enum { LONGEST_LOOP = 64, INSTRUCTIONS_BETWEEN_PROBES = 16384 };

void probe_soon(Cpu *cpu) {
    cpu->state.probe.due = 0;
    cpu_attend(cpu);
}

static void begin(Cpu *cpu) {
    Probe *probe = &cpu->state.probe;
    *probe = (Probe){
        .steps_left = LONGEST_LOOP,
        .enabled = cpu->state.enabled,
        .counter = cpu->state.counter,
    };
    memcpy(probe->registers, cpu->storage.words, sizeof probe->registers);
    access_refresh(cpu);
}

static bool has_come_round(const Cpu *cpu) {
    const CpuState *state = &cpu->state;
    const Probe *probe = &state->probe;
    return !probe->saw_change && state->counter == probe->counter &&
           state->enabled == probe->enabled &&
           memcmp(probe->registers, cpu->storage.words, sizeof probe->registers) == 0;
}

/* Whether the last instruction was for a unit, or tested what the units and the timer can set. */
static bool has_looked_outside(const Cpu *cpu) {
    uint32_t word = word_of(cpu->state.location), bit = cpu->state.location % I7030_WORD_BITS;
    if (word + 1 >= cpu->storage.size)
        return true;
    const uint64_t *words = cpu->storage.words + word;
    I7030Instruction last =
        i7030_decode(words[0] << bit | (bit != 0 ? words[1] >> (I7030_WORD_BITS - bit) : 0));
    switch (i7030_format(last.operation)) {
    case I7030_FORMAT_INPUT_OUTPUT: return true;
    case I7030_FORMAT_INDICATOR_BRANCH: return last.indicator <= I7030_IND_CS;
    case I7030_FORMAT_BIT_BRANCH: return word_of(last.address) < I7030_WORD_FIRST_ORDINARY;
    default: return false;
    }
}

void probe_look(Cpu *cpu) {
    Probe *probe = &cpu->state.probe;
    if (probe->steps_left == 0) {
        begin(cpu);
        return;
    }
    cpu->state.polling = has_come_round(cpu);
    probe->saw_purpose |=
        has_looked_outside(cpu) || (cpu->state.polling && probe->steps_left == LONGEST_LOOP);
    probe->steps_left--;
    if (cpu->state.polling || probe->saw_change || probe->steps_left == 0) {
        probe->steps_left = 0;
        probe->due = cpu->state.executed + INSTRUCTIONS_BETWEEN_PROBES;
        access_refresh(cpu);
    }
}
