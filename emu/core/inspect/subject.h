/* The machine that is being run, with all that is needed to look at it and speak of it. */
#pragma once

#include "emu/core/inspect/step.h"
#include "emu/core/inspect/symbols.h"
#include "emu/core/machine/machine.h"

typedef struct {
    const MachineType *type;
    const Inspector *inspector;
    void *machine;
    Host *host;
    Diag *diag;
    CodePageId codepage;
    Symbols symbols;
    Step step; /* the latest */
} Subject;

/* The number of instructions executed. */
static inline uint64_t subject_instructions(const Subject *subject) {
    return subject->type->instructions(subject->machine);
}

/* The emulated time. */
static inline Nanoseconds subject_now(const Subject *subject) {
    return subject->type->clock(subject->machine)->now;
}

/* The address of the next instruction. */
static inline uint32_t subject_address(const Subject *subject) {
    return subject->inspector->next_address(subject->machine);
}

/* What the machine says that its next step will be. */
static inline NextStep subject_next_step(const Subject *subject) {
    return subject->type->next_step(subject->machine);
}
