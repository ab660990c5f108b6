/* What every part of the ELF reader calls. */
#include "lib/object/elf_reader.h"

#include <string.h>

bool elf_reject(const ElfReader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diag_report(reader->diag, SEVERITY_ERROR, IN_FILE(reader->module->origin), format, arguments);
    va_end(arguments);
    return false;
}

bool elf_name_fits(const char *name) {
    return name && strnlen(name, ELF_NAME_LIMIT + 1) <= ELF_NAME_LIMIT;
}

static uint64_t start_of_window(const void *window) {
    return ((const Window *)window)->start;
}

Location elf_locate(const ElfReader *reader, uint64_t address) {
    size_t above = FIRST_ABOVE(&reader->windows, start_of_window, address);
    const Window *window = above > 0 ? &reader->windows.items[above - 1] : NULL;
    if (!window || address - window->start > window->length)
        return (Location){NO_ITEM, (uint32_t)address};
    uint32_t offset = (uint32_t)address - window->start;
    return (Location){window->item, reader->module->items.items[window->item].address + offset};
}
