/* Files in memory. */
#include <criterion/criterion.h>

#include "lib/base/file_system.h"

static const MemoryFile FILES[] = {
    {"a.asm", "ONE", 3}, {"./mac/b.mac", "TWO!", 4}, {"macs/c", "", 0}};

Test(memory_files, are_read_by_path) {
    MemoryFiles memory = memory_files(FILES, COUNT_OF(FILES));
    const FileSystem *files = &memory.system;
    Buffer contents = {0};
    Diag diag = {0};
    uint64_t size = 0;
    cr_assert(files->holds(files, "mac/b.mac", &size) && size == 4);
    cr_assert_not(files->holds(files, "mac", NULL));
    cr_assert(files->read(files, "./a.asm", &contents, &diag));
    cr_assert_str_eq(buffer_text(&contents), "ONE");
    cr_assert_not(files->read(files, "b.mac", &contents, &diag));
    cr_assert_eq(diag_status(&diag), STATUS_USAGE);
    buffer_free(&contents);
}

Test(memory_files, are_listed_by_folder) {
    MemoryFiles memory = memory_files(FILES, COUNT_OF(FILES));
    const FileSystem *files = &memory.system;
    FileNames names = {0};
    Arena arena = {0};
    cr_assert(files->list(files, ".", &names, &arena));
    cr_assert(files->list(files, "mac/", &names, &arena));
    cr_assert_not(files->list(files, "ma", &names, &arena));
    cr_assert_eq(names.count, 2);
    cr_assert_str_eq(names.items[0], "a.asm");
    cr_assert_str_eq(names.items[1], "b.mac");
    VECTOR_FREE(&names);
    arena_free(&arena);
}
