/* A snapshot of a busy machine, with any changes and a sound checksum, is resumed and run. Each
 * three bytes of the input give an offset and a new value. */
#include <zlib.h>

#include "emu/core/run/verdict.h"
#include "lib/base/bytes.h"
#include "tests/fuzz/emu360/session.h"

enum { CHANGE_SIZE = 3, CHECK_SIZE = 4, STEPS = 100 };

static Stop run(Session *session) {
    Stop stop = STOP_NONE;
    for (uint32_t i = 0; i < STEPS && stop == STOP_NONE; i++) {
        stop = session_attend(session);
        if (stop == STOP_NONE)
            stop = session_step(session);
    }
    return stop;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Rig rig;
    rig_open(&rig);
    Session *session = &rig.session;
    run(session);
    Buffer *file = &session->resumed.contents;
    snapshot_file_add(session, file);
    size_t end = file->size - CHECK_SIZE;
    for (size_t at = 0; at + CHANGE_SIZE <= size; at += CHANGE_SIZE)
        file->bytes[load_be16(bytes + at) % end] = bytes[at + 2];
    store_be32(file->bytes + end, (uint32_t)crc32_z(0, file->bytes, end));
    if (snapshot_file_open(&session->resumed, "emu360", &(MachineConfig){0}, &rig.diag) &&
        snapshot_file_restore(&session->resumed, session)) {
        Stop stop = run(session);
        verdict_explain(session, stop == STOP_NONE ? STOP_QUIT : stop);
    }
    session_close(session);
    return 0;
}
