/* A running System/360 for fuzz targets, which writes nothing. */
#pragma once

#include "emu/core/host/control.h"
#include "emu/core/watch/watched_run.h"
#include "emu/s360/machine.h"
#include "lib/base/number.h"

typedef struct {
    Diag diag;
    RunOptions options;
    WatchedRun run;
} Rig;

/* The program prints and types by turns, in 8K of storage. */
static inline void rig_open(Rig *rig) {
    static const char *const CARDS[] = {
        "0000000000000110 0200010020000050",
        "0900010020000010 0000010000000000 D20300480108 9C00000E 9C00001F 41101001 50100200 47F00116",
    };
    *rig = (Rig){.options = {.machine.storage = 8192, .max_instructions = 300}};
    WatchedRun *run = &rig->run;
    run_init(run, &S360_MACHINE, &rig->options, &HOST_FILES, &rig->diag);
    run->subject.host->muted = true;
    for (size_t i = 0; i < COUNT_OF(CARDS); i++) {
        Buffer bytes = {0};
        number_parse_bytes(CARDS[i], &bytes);
        deck_add_bytes(&run->subject.host->hoppers.items[HOPPER_MAIN].deck, bytes.bytes,
                       bytes.size);
        buffer_free(&bytes);
    }
    run_build_machine(run);
    session_observe(&run->session);
    run_start(run);
}
