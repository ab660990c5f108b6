/* Snapshot files: a line that names the format, the version, the tool, the options that shaped the
 * machine, the machine, the host, and a CRC-32 of all that. */
#pragma once

#include "emu/core/host/resume.h"
#include "emu/core/run/session.h"

/* A snapshot file that is being read. */
typedef struct {
    const char *path;
    Buffer contents;
    Buffer model;
    Snapshot snapshot;
    HeldMedia media;
} SnapshotFile;

/* Appends a snapshot of the machine as it stands. */
void snapshot_file_add(const Session *session, Buffer *contents);

/* Writes one to a file, or reports why not. */
bool snapshot_file_save(const Session *session, const char *path);

/* Checks file->contents, and gives `config` the saved options that it lacks; or reports why not. */
bool snapshot_file_open(SnapshotFile *file, const char *tool, MachineConfig *config, Diag *diag);

/* Restores a machine that was built from that configuration, or reports why not. */
bool snapshot_file_restore(SnapshotFile *file, const Subject *subject);

/* Releases the file, which must outlast the machine. */
void snapshot_file_free(SnapshotFile *file);
