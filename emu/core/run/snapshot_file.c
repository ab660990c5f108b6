/* The wrapping that makes a snapshot a file. */
#include "emu/core/run/snapshot_file.h"

#include <string.h>
#include <zlib.h>

#include "emu/core/host/control.h"
#include "lib/base/bytes.h"
#include "lib/media/recognise.h"

static const char MAGIC[] = SNAPSHOT_MAGIC;

enum { MAGIC_SIZE = sizeof MAGIC - 1, CHECK_SIZE = 4 };

static uint32_t checksum(const uint8_t *bytes, size_t size) {
    return (uint32_t)crc32_z(0, bytes, size);
}

static void save_text(Snapshot *snapshot, const char *text) {
    Buffer copy = {0};
    buffer_add_text(&copy, text ? text : "");
    snapshot_buffer(snapshot, &copy);
    buffer_free(&copy);
}

static void visit_state(const Subject *subject, Snapshot *snapshot) {
    subject->type->snapshot(subject->machine, snapshot);
    host_snapshot(subject->host, snapshot);
}

void snapshot_file_add(const Session *session, Buffer *contents) {
    const Subject *subject = session->subject;
    MachineConfig config = session->options->machine;
    HeldMedia media = {0};
    Snapshot snapshot = {.version = SNAPSHOT_VERSION, .data = contents, .media = &media};
    buffer_add_text(contents, MAGIC);
    snapshot_u32(&snapshot, &snapshot.version);
    save_text(&snapshot, subject->type->tool);
    save_text(&snapshot, config.model);
    snapshot_u64(&snapshot, &config.storage);
    snapshot_bool(&snapshot, &config.timer);
    visit_state(subject, &snapshot);
    uint32_t check = checksum(contents->bytes, contents->size);
    store_be32(buffer_extend(contents, CHECK_SIZE), check);
}

bool snapshot_file_save(const Session *session, const char *path) {
    Buffer contents = {0};
    snapshot_file_add(session, &contents);
    bool saved = host_save(session->subject->host, path, &contents);
    buffer_free(&contents);
    return saved;
}

static bool check_wrapping(SnapshotFile *file, Diag *diag) {
    Buffer *contents = &file->contents;
    if (contents->size < MAGIC_SIZE || memcmp(contents->bytes, MAGIC, MAGIC_SIZE) != 0) {
        if (recognise_refuse(recognise(contents->bytes, contents->size), file->path, "a snapshot",
                             diag))
            return false;
        diag_error(diag, IN_FILE(file->path), "this is not a snapshot");
        diag_remedy(diag, "--save writes one");
        return false;
    }
    Snapshot *snapshot = &file->snapshot;
    *snapshot = (Snapshot){
        .loading = true, .data = contents, .position = MAGIC_SIZE, .media = &file->media};
    snapshot_u32(snapshot, &snapshot->version);
    if (snapshot->version > SNAPSHOT_VERSION) {
        diag_error(diag, IN_FILE(file->path),
                   "this snapshot is of version %u, and this release reads up to version %u",
                   snapshot->version, SNAPSHOT_VERSION);
        return false;
    }
    size_t end = contents->size - CHECK_SIZE;
    if (snapshot->version == 0 || end < snapshot->position ||
        checksum(contents->bytes, end) != load_be32(contents->bytes + end)) {
        diag_error(diag, IN_FILE(file->path), "this snapshot is damaged or cut short");
        return false;
    }
    contents->size = end;
    return true;
}

bool snapshot_file_open(SnapshotFile *file, const char *tool, MachineConfig *config, Diag *diag) {
    if (!check_wrapping(file, diag))
        return false;
    Buffer writer = {0};
    snapshot_buffer(&file->snapshot, &writer);
    bool ours = strcmp(buffer_text(&writer), tool) == 0;
    if (!ours)
        diag_error(diag, IN_FILE(file->path), "this snapshot is for %s", buffer_text(&writer));
    buffer_free(&writer);

    MachineConfig saved = {0};
    snapshot_buffer(&file->snapshot, &file->model);
    snapshot_u64(&file->snapshot, &saved.storage);
    snapshot_bool(&file->snapshot, &saved.timer);
    if (!config->model && file->model.size > 0)
        config->model = buffer_text(&file->model);
    config->storage = config->storage != 0 ? config->storage : saved.storage;
    config->timer = config->timer || saved.timer;
    return ours;
}

bool snapshot_file_restore(SnapshotFile *file, const Subject *subject) {
    Snapshot *snapshot = &file->snapshot;
    visit_state(subject, snapshot);
    if (snapshot_require(snapshot, snapshot->position == file->contents.size))
        return true;
    diag_error(subject->diag, IN_FILE(file->path), "this snapshot does not fit the machine");
    diag_remedy(subject->diag, "give the storage, devices, tapes and disks that it was saved with");
    return false;
}

void snapshot_file_free(SnapshotFile *file) {
    buffer_free(&file->contents);
    buffer_free(&file->model);
    VECTOR_FREE(&file->media.all);
}
