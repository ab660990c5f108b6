/* Archives of `ar`, whose members may be objects of any kind. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/diag.h"
#include "lib/base/vector.h"

/* The first bytes of an archive that holds only the names of files. */
#define THIN_ARCHIVE_MAGIC "!<thin>\n"

typedef struct {
    const char *name;
    const uint8_t *bytes; /* within the archive's */
    size_t size;
} ArchiveMember;

/* A zeroed Archive is empty. */
typedef struct {
    VECTOR(ArchiveMember) members;
    Arena names;
} Archive;

/* Whether a file starts as an archive does. */
bool archive_is_recognised(const uint8_t *bytes, size_t size);

/* Lists the members of a file's content. False after reporting damage under the name `path`. It
 * needs libelf. */
bool archive_read(Archive *archive, const char *path, const uint8_t *bytes, size_t size,
                  Diag *diag);

/* Releases the list. */
void archive_free(Archive *archive);
