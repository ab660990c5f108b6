/* A snapshot of a busy machine, with any changes and a sound checksum, is resumed and run. Each
 * three bytes of the input give an offset and a new value. */
#include <zlib.h>

#include "emu/core/run/snapshot_file.h"
#include "lib/base/bytes.h"
#include "tests/fuzz/emu360/session.h"

enum { CHANGE_SIZE = 3, CHECK_SIZE = 4, STEPS = 100 };

static Stop take_steps(WatchedRun *run) {
    Stop stop = STOP_NONE;
    for (uint32_t i = 0; i < STEPS && stop == STOP_NONE; i++) {
        stop = run_attend(run);
        if (stop == STOP_NONE)
            stop = run_step(run);
    }
    return stop;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Rig rig;
    rig_open(&rig);
    WatchedRun *run = &rig.run;
    SnapshotFile resumed = {0};
    take_steps(run);
    Buffer *file = &resumed.contents;
    snapshot_file_add(&run->session, file);
    size_t end = file->size - CHECK_SIZE;
    for (size_t at = 0; at + CHANGE_SIZE <= size; at += CHANGE_SIZE)
        file->bytes[load_be16(bytes + at) % end] = bytes[at + 2];
    store_be32(file->bytes + end, (uint32_t)crc32_z(0, file->bytes, end));
    if (snapshot_file_open(&resumed, "emu360", &(MachineConfig){0}, &rig.diag) &&
        snapshot_file_restore(&resumed, &run->subject)) {
        Stop stop = take_steps(run);
        verdict_explain(&run->verdict, stop == STOP_NONE ? STOP_QUIT : stop);
    }
    run_free(run);
    snapshot_file_free(&resumed);
    return 0;
}
