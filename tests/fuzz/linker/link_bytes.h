/* What the linkage editor's fuzz targets do with their input. */
#pragma once

#include "linker/host/output.h"
#include "linker/link360.h"

/* Writes a linked module in every form. */
static inline void write_all(Module *linked, bool partial) {
    enum { LARGEST_PROGRAM = 1 << 16 }; /* a larger one finds no more, and is slow */
    VECTOR_EACH (item, &linked->items)
        if (item->length >= LARGEST_PROGRAM)
            return;
    Buffer out = {0};
    for (LinkFormat format = LINK_ELF; format <= (partial ? LINK_DECK : LINK_BIN); format++)
        link_output_write(linked, format, partial, &out, &(Diag){0});
    buffer_free(&out);
}

/* Links a file, whole and in part. There are no other files, so INCLUDE finds none. */
static inline void link_bytes(const uint8_t *bytes, size_t size, const char *entry) {
    for (size_t pass = 0; pass < 2; pass++) {
        Link360Options options = {.entry = entry,
                                  .partial = pass == 1,
                                  .wants_map = true,
                                  .objects.ignore_sequence = pass == 1,
                                  .read_object = object_file_read,
                                  .read_archive = archive_read};
        Link360Object object = {"fuzz", .bytes = bytes, .size = size};
        Link360Result result;
        if (link360_link(&result, &object, 1, &options, &(Diag){0}))
            write_all(&result.module, options.partial);
        link360_result_free(&result);
    }
}
