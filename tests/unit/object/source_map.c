/* Source maps survive their file, and find lines and names. */
#include <criterion/criterion.h>

#include "lib/object/elf_write.h"
#include "lib/object/source_map.h"

static SourceMap read_back(Buffer *file) {
    Diag diag = diag_to_stderr("test");
    SourceMap map;
    cr_assert(source_map_read(&map, "map", file->bytes, file->size, &diag));
    buffer_free(file);
    return map;
}

Test(source_map, bit_addresses_survive_the_file) {
    SourceMap written = {.machine = SOURCE_MAP_7030};
    source_map_add_line(&written, (MapLine){0xFFFFC0, 64, "dir/top.strap", 9, CONTENT_DATA});
    source_map_add_line(&written, (MapLine){0x800, 32, "dir/top.strap", 2, CONTENT_INSTRUCTION});
    source_map_add_line(&written, (MapLine){0x820, 64, "dir/top.strap", 5, CONTENT_INSTRUCTION});
    source_map_add_symbol(&written, (MapSymbol){"FIELD", "BU,8", 0xFFFFC3, 13, 4, false});
    source_map_add_symbol(&written, (MapSymbol){"START", "I", 0x800, 32, 1, false});
    source_map_add_symbol(&written, (MapSymbol){"SIZE", "U", 0x810, 24, 1, true});
    Diag diag = diag_to_stderr("test");
    Buffer file = {0};
    cr_assert(source_map_write(&written, &file, &diag));
    SourceMap map = read_back(&file);

    cr_assert_eq(map.machine, SOURCE_MAP_7030);
    cr_assert_eq(source_map_line_at(&map, 0x81F)->line, 2);
    cr_assert_eq(source_map_line_at(&map, 0xFFFFFF)->line, 9);
    cr_assert_null(source_map_line_at(&map, 0x860));
    cr_assert_eq(source_map_find_line(&map, "top.strap", 3)->address, 0x820);
    cr_assert_null(source_map_find_line(&map, NULL, 6));
    cr_assert_str_eq(source_map_symbol_at(&map, 0x830)->name, "START");
    const MapSymbol *field = source_map_find_symbol(&map, "field");
    cr_assert_str_eq(field->type, "BU,8");
    cr_assert(field->address == 0xFFFFC3 && field->length == 13 && field->count == 4);
    source_map_free(&map);
    source_map_free(&written);
}

Test(source_map, a_buffer_laid_over_instructions_does_not_hide_them) {
    Module module = {0};
    ItemIndex section = module_add_item(&module, (EsdItem){"P", ESD_SD, 0x100, .length = 80});
    uint32_t source = module_add_file(&module, "p.asm");
    module_add_text(&module, section, 0x100, (const uint8_t *)"\x05\xC0\x07\xFE", 4);
    module_add_span(&module, (SourceSpan){section, 0x100, 2, source, 1, CONTENT_INSTRUCTION});
    module_add_span(&module, (SourceSpan){section, 0x102, 2, source, 2, CONTENT_INSTRUCTION});
    module_add_span(&module, (SourceSpan){section, 0x100, 80, source, 4, CONTENT_DATA});
    Diag diag = diag_to_stderr("test");
    Buffer file = {0};
    cr_assert(module_write_executable(&module, &file, &diag));
    SourceMap map = read_back(&file);

    cr_assert_eq(source_map_line_at(&map, 0x100)->line, 1);
    cr_assert_eq(source_map_line_at(&map, 0x103)->line, 2);
    cr_assert_eq(source_map_line_at(&map, 0x104)->line, 4);
    cr_assert_eq(source_map_find_symbol(&map, "P")->address, 0x100);
    source_map_free(&map);
    module_free(&module);
}

Test(source_map, an_instruction_laid_over_data_leaves_the_rest_to_the_data) {
    SourceMap map = {0};
    source_map_add_line(&map, (MapLine){64, 640, "a.strap", 1, CONTENT_DATA});
    source_map_add_line(&map, (MapLine){128, 32, "a.strap", 3, CONTENT_INSTRUCTION});
    source_map_sort(&map);
    cr_assert_eq(source_map_line_at(&map, 128)->line, 3);
    cr_assert_eq(source_map_line_at(&map, 160)->line, 1);
    source_map_free(&map);
}
