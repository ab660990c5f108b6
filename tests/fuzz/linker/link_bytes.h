/* What the linkage editor's fuzz targets do with their input. */
#pragma once

#include "linker/host/output.h"
#include "linker/state/linker.h"

/* Links what has been read, writes it in every form with its map, and releases the linker. */
static inline void link_and_write_all(Linker *linker) {
    enum { LARGEST_PROGRAM = 1 << 16 }; /* a larger one finds no more, and is slow */
    Module linked = {0};
    Buffer out = {0};
    if (linker_link(linker, &linked)) {
        linker_write_map(linker, &out);
        bool is_small = true;
        VECTOR_EACH (item, &linked.items)
            is_small = is_small && item->length < LARGEST_PROGRAM;
        LinkFormat last = linker->options.partial ? LINK_DECK : LINK_BIN;
        for (LinkFormat format = LINK_ELF; is_small && format <= last; format++)
            link_output_write(&linked, format, linker->options.partial, &out, linker->diag);
    }
    buffer_free(&out);
    module_free(&linked);
    linker_free(linker);
}

/* Links the modules of a file, whole and in part. Its statements are not obeyed, since INCLUDE
 * would read other files. */
static inline void link_bytes(const uint8_t *bytes, size_t size) {
    for (size_t pass = 0; pass < 2; pass++) {
        Diag diag = {0};
        Linker linker = {{.partial = pass == 1}, .diag = &diag};
        ObjectFile file = {0};
        if (object_file_read(&file, "fuzz", bytes, size, (ObjectOptions){pass == 1}, &diag) &&
            !file.is_executable)
            VECTOR_EACH (module, &file.modules)
                linker_add_module(&linker, module);
        object_file_free(&file);
        link_and_write_all(&linker);
    }
}
