/* A source map's file form, which is a module in ELF. */
#include "lib/media/recognise.h"
#include "lib/object/elf_read.h"
#include "lib/object/elf_write.h"
#include "lib/object/source_map.h"

bool source_map_read(SourceMap *map, const char *path, const uint8_t *bytes, size_t size,
                     Diag *diag) {
    *map = (SourceMap){0};
    if (!elf_is_recognised(bytes, size)) {
        if (!recognise_refuse(recognise(bytes, size), path, "an ELF file with symbols", diag))
            diag_error(diag, IN_FILE(path),
                       "this is not an ELF file, so it has no symbols or source lines");
        return false;
    }
    Module module = {0};
    ElfKind kind = module_read_elf(&module, path, bytes, size, diag);
    map->machine = kind == ELF_FOREIGN_EXECUTABLE ? SOURCE_MAP_7030 : SOURCE_MAP_S360;
    if (kind != ELF_UNREADABLE)
        source_map_from_module(map, &module);
    module_free(&module);
    return kind != ELF_UNREADABLE;
}

bool source_map_write(const SourceMap *map, Buffer *out, Diag *diag) {
    Module module = source_map_to_module(map);
    bool good = map->machine == SOURCE_MAP_S360
                    ? module_write_executable(&module, out, diag)
                    : module_write_foreign_executable(&module, out, diag);
    module_free(&module);
    return good;
}
