/* Fuzzes the ELF and DWARF readers: as input to a link, as a program and as a source map. */
#include "lib/object/elf_read.h"
#include "lib/object/program.h"
#include "lib/object/source_map.h"
#include "tests/fuzz/linker/link_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (!elf_is_recognised(bytes, size))
        return 0;
    link_bytes(bytes, size, NULL);
    Program program;
    program_read(&program, "fuzz", bytes, size, &(Diag){0});
    program_free(&program);
    SourceMap map;
    source_map_read(&map, "fuzz", bytes, size, &(Diag){0});
    source_map_free(&map);
    return 0;
}
