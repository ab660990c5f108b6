/* Reads UNIT=FILE[,WORD]... */
#include "emu/core/script/medium.h"

#include <string.h>
#include <strings.h>

/* The comma before the last word, if that is a plain word such as "ro" or "7track". One
 * with a dot, a slash or a blank belongs to the name of the file. */
static char *last_word(char *path) {
    static const char WORD_CHARACTERS[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-=";
    char *comma = strrchr(path, ',');
    return comma && comma[1 + strspn(comma + 1, WORD_CHARACTERS)] == '\0' ? comma : NULL;
}

bool medium_parse(const char *text, Arena *arena, Medium *medium) {
    size_t unit_length = strcspn(text, "=");
    if (unit_length == 0 || text[unit_length] != '=')
        return false;
    char *path = arena_printf(arena, "%s", text + unit_length + 1);
    *medium = (Medium){.unit = arena_copy(arena, text, unit_length), .path = path};
    Buffer others = {0};
    char *end = path + strlen(path);
    for (char *comma = last_word(path); comma; comma = last_word(path))
        *comma = '\0';
    for (const char *word = path + strlen(path) + 1; word <= end; word += strlen(word) + 1)
        if (strcasecmp(word, "ro") == 0)
            medium->read_only = true;
        else if (strcasecmp(word, "end") == 0)
            medium->at_end = true;
        else
            buffer_printf(&others, "%s%s", others.size > 0 ? "," : "", word);
    medium->others = arena_copy(arena, buffer_text(&others), others.size);
    buffer_free(&others);
    return *path != '\0';
}
