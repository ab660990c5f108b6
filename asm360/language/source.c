/* Leads from a place in a statement back to the line that a user wrote. */
#include "asm360/language/source.h"

void source_locate(const Source *source, uint32_t at, uint32_t *line, uint32_t *column) {
    *line = source->line;
    *column = source->file->columns.begin + at;
    for (uint32_t i = 1; i < source->cards && source_breaks(source)[i - 1] <= at; i++) {
        *line = source->line + i;
        *column = source->file->columns.resume + at - source_breaks(source)[i - 1];
    }
}

const Source *source_in_open_code(const Source *source, const Expansion *expansion) {
    for (; expansion; expansion = expansion->caller)
        source = expansion->call;
    return source;
}
