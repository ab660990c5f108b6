/* Random storage as a program. The input is a byte of options and then words from 32 on, which
 * are also the interruption table. Running freely must come to the same state as stepping, and a
 * snapshot of that state must load. */
#include <stdlib.h>
#include <string.h>

#include "emu/core/host/control.h"
#include "emu/i7030/cpu/access.h"
#include "emu/i7030/machine.h"
#include "lib/base/bytes.h"

enum { STORAGE_WORDS = 1024, INSTRUCTIONS = 300, FIRST_WORD = 32, CARDS = 3, MOST_INPUT = 4096 };

#define LONGEST_RUN (3 * SECOND)

static Stretch *load(Host *host, const uint8_t *data, size_t size) {
    static const Setting MAINTENANCE = {.name = "maintenance"};
    MachineConfig config = {
        .timer = data[0] & 1, .settings = &MAINTENANCE, .setting_count = data[0] >> 1 & 1};
    void *machine = NULL;
    if (STRETCH.create(&config, host, &machine) != STATUS_OK)
        abort();
    Stretch *stretch = machine;
    Cpu *cpu = &stretch->cpu;
    cpu->storage.size = STORAGE_WORDS; /* less than --storage allows, for quick snapshots */
    stretch_cpu_disturb(cpu);
    for (size_t at = 1; at + sizeof(uint64_t) <= size; at += sizeof(uint64_t)) {
        /* Short addresses make most instructions land in storage. */
        uint64_t word = load_be64(data + at) & (data[0] & 4 ? 0x00FFFFFF00FFFFFF : UINT64_MAX);
        cpu->storage.words[FIRST_WORD + at / sizeof(uint64_t)] = word;
    }
    for (uint32_t i = 0; i < CARDS; i++)
        host_stack_card(host, HOPPER_MAIN, &(Card){{HOLES_ALL, data[0]}});
    access_write(cpu, I7030_WORD_INTERRUPT_ADDRESS, i7030_put(I7030_CW_ADDRESS, FIRST_WORD));
    cpu->state.counter = FIRST_WORD * I7030_WORD_BITS;
    cpu->state.waiting = false;
    return stretch;
}

static Stop step_along(Stretch *stretch) {
    Stop stop = STOP_NONE;
    while (stop == STOP_NONE && STRETCH.instructions(stretch) < INSTRUCTIONS &&
           stretch->cpu.clock.now < LONGEST_RUN)
        stop = STRETCH.step(stretch, (RunLimit){LONGEST_RUN, INSTRUCTIONS});
    return stop;
}

static void describe(const Stretch *stretch, Stop stop) {
    Explanation explanation = {0};
    if (stop != STOP_NONE)
        STRETCH.explain(stretch, stop, &explanation);
    STRETCH.inspector->describe_operands(stretch, &explanation.text);
    STRETCH.inspector->describe_channel_program(stretch, &explanation, &explanation.text);
    buffer_free(&explanation.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0 || size > MOST_INPUT)
        return 0;
    Buffer states[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        Diag diag = {0};
        Host *host = host_create(&diag);
        Stretch *stretch = load(host, data, size);
        describe(stretch, i == 0 ? STRETCH.run(stretch, (RunLimit){LONGEST_RUN, INSTRUCTIONS})
                                 : step_along(stretch));
        STRETCH.snapshot(stretch, &(Snapshot){.version = SNAPSHOT_VERSION, .data = &states[i]});
        Snapshot again = {.loading = true, .version = SNAPSHOT_VERSION, .data = &states[i]};
        STRETCH.snapshot(stretch, &again);
        if (again.damaged)
            abort();
        STRETCH.destroy(stretch);
        host_free(host);
    }
    if (states[0].size != states[1].size ||
        memcmp(states[0].bytes, states[1].bytes, states[0].size) != 0)
        abort();
    buffer_free(&states[0]);
    buffer_free(&states[1]);
    return 0;
}
