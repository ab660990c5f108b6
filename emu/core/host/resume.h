/* Tapes and disks across a snapshot. A resume changes them in memory first. Only when all else has
 * been checked are their files put back, and what that would lose is set aside. */
#pragma once

#include "emu/core/machine/host.h"
#include "lib/base/vector.h"
#include "lib/media/image_file.h"

/* What a snapshot's file knows of a medium. The numbers are checksums. */
typedef struct {
    uint32_t name, path, inode;
    uint32_t origin, contents; /* when it was mounted, and when the snapshot was taken */
    bool is_known;             /* version 1 has none of them */
    ImageFile *image;
} HeldMedium;

struct HeldMedia {
    VECTOR(HeldMedium) all;
};

/* Checks that each medium is the snapshot's own, sets later work aside, and writes the files. */
bool resume_release_media(HeldMedia *media, Diag *diag);
