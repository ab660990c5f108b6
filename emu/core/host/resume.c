/* Decides whether a medium is the one that a snapshot was taken with, and puts it back. */
#include "emu/core/host/resume.h"

#include <string.h>
#include <sys/stat.h>

#include "lib/base/file.h"
#include "lib/base/path.h"

enum { FIRST_VERSION_THAT_KNOWS = 2 };

static HeldMedium describe(ImageFile *image) {
    char *path = path_resolve(image->name);
    struct stat file = {0};
    stat(image->name, &file);
    Buffer text = {0};
    buffer_add_text(&text, path);
    HeldMedium medium = {
        .name = image_identity(image), .path = image_checksum(&text), .image = image};
    text.size = 0;
    buffer_printf(&text, "%ju %ju %s", (uintmax_t)file.st_dev, (uintmax_t)file.st_ino,
                  path_name(path));
    medium.inode = image_checksum(&text);
    buffer_free(&text);
    free(path);
    return medium;
}

void snapshot_medium(Snapshot *snapshot, ImageFile *image) {
    if (snapshot->rehearsal)
        image_detach(image);
    if (!snapshot->media)
        return;
    HeldMedium medium = describe(image);
    if (!snapshot->loading) {
        image_sync(image);
        medium.origin = image_origin(image);
        medium.contents = image_checksum(&image->bytes);
    }
    medium.is_known = snapshot->version >= FIRST_VERSION_THAT_KNOWS;
    uint32_t *fields[] = {&medium.name, &medium.path, &medium.inode, &medium.origin,
                          &medium.contents};
    for (size_t i = 0; medium.is_known && i < COUNT_OF(fields); i++)
        snapshot_u32(snapshot, fields[i]);
    if (snapshot->loading) {
        image_hold(image);
        image->has_any_name = medium.is_known;
        VECTOR_PUSH(&snapshot->media->all, medium);
    }
}

static bool begins_with(const Buffer *whole, const Buffer *start) {
    return start->size == 0 ||
           (start->size <= whole->size && memcmp(whole->bytes, start->bytes, start->size) == 0);
}

static bool loses_nothing(const ImageFile *image) {
    return begins_with(&image->bytes, &image->in_file);
}

/* Contents show it if they are what was mounted, or a part of what the snapshot had, or go on from
 * that under the same name. Blank media are all alike, and so are those that were written over:
 * those must be the very file. */
static bool is_own(const HeldMedium *medium) {
    const ImageFile *image = medium->image;
    HeldMedium present = describe(medium->image);
    if (present.path == medium->path || present.inode == medium->inode)
        return true;
    return image_checksum(&image->bytes) == medium->contents &&
           (loses_nothing(image) || image_checksum(&image->in_file) == medium->origin ||
            (present.name == medium->name && image->bytes.size > 0 &&
             begins_with(&image->in_file, &image->bytes)));
}

static bool check_medium(const HeldMedium *medium, Diag *diag) {
    if (!medium->is_known || is_own(medium))
        return true;
    diag_error(diag, IN_FILE(medium->image->name),
               "this does not fit the snapshot, which was taken with another tape or disk");
    diag_remedy(diag, "mount that one, or a copy of it as it was then");
    return false;
}

static bool set_aside(const ImageFile *image, Diag *diag) {
    if (loses_nothing(image))
        return true;
    const char *suffix = path_suffix(image->name);
    Buffer path = {0};
    struct stat file;
    for (uint32_t number = 1; path.size == 0 || lstat(buffer_text(&path), &file) == 0; number++) {
        path.size = 0;
        buffer_printf(&path, "%.*s-aside-%u%s", (int)(suffix - image->name), image->name, number,
                      suffix);
    }
    bool written = file_write_synced(buffer_text(&path), &image->in_file, diag);
    if (written)
        diag_note(diag, IN_FILE(image->name),
                  "this is put back as the snapshot had it; what it held is now in %s",
                  buffer_text(&path));
    buffer_free(&path);
    return written;
}

static bool release(ImageFile *image, Diag *diag) {
    bool written = image_release(image);
    if (!written)
        diag_error(diag, NOWHERE, "%s", buffer_text(&image->problem));
    return written;
}

bool resume_release_media(HeldMedia *media, Diag *diag) {
    bool sound = true;
    VECTOR_EACH (medium, &media->all)
        sound = check_medium(medium, diag) && sound;
    VECTOR_EACH (medium, &media->all)
        sound = sound && set_aside(medium->image, diag);
    VECTOR_EACH (medium, &media->all)
        sound = sound && release(medium->image, diag);
    return sound;
}
