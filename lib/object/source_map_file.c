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

/* The map becomes one section from address zero that has no text. */
bool source_map_write(const SourceMap *map, Buffer *out, Diag *diag) {
    Module module = {0};
    ItemIndex section = module_add_item(&module, (EsdItem){.type = ESD_PC});
    uint64_t end = 0;
    VECTOR_EACH (line, &map->lines) {
        module_add_span(&module, (SourceSpan){section, line->address, line->length,
                                              module_add_file(&module, line->file), line->line,
                                              line->content});
        end = MAX(end, (uint64_t)line->address + line->length);
    }
    VECTOR_EACH (symbol, &map->symbols) {
        module_add_symbol(&module, (LocalSymbol){symbol->name, symbol->type,
                                                 symbol->absolute ? NO_ITEM : section,
                                                 symbol->address, symbol->length, symbol->count});
    }
    module.items.items[section].length = (uint32_t)MIN(end, ADDRESS_SPACE_SIZE);
    bool good = map->machine == SOURCE_MAP_S360
                    ? module_write_executable(&module, out, diag)
                    : module_write_foreign_executable(&module, out, diag);
    module_free(&module);
    return good;
}
