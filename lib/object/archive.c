/* What can be done with an archive without libelf. */
#include "lib/object/archive.h"

#include <ar.h>
#include <string.h>

bool archive_is_recognised(const uint8_t *bytes, size_t size) {
    return size >= SARMAG &&
           (memcmp(bytes, ARMAG, SARMAG) == 0 || memcmp(bytes, THIN_ARCHIVE_MAGIC, SARMAG) == 0);
}

void archive_free(Archive *archive) {
    VECTOR_FREE(&archive->members);
    arena_free(&archive->names);
}
