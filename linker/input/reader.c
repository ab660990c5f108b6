/* Brings modules in: from the command line, by INCLUDE, and from libraries. */
#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/base/file.h"
#include "lib/base/memory.h"
#include "lib/base/path.h"
#include "lib/object/archive.h"
#include "linker/layout/layout.h"

void linker_add_content(Linker *linker, const char *path, const uint8_t *bytes, size_t size) {
    path = arena_copy(&linker->arena, path, strlen(path));
    ObjectFile file = {0};
    if (!object_file_read(&file, path, bytes, size, linker->options.objects, linker->diag)) {
        object_file_free(&file);
        return;
    }
    if (file.is_executable) {
        diag_error(linker->diag, IN_FILE(path),
                   "this is an executable, which cannot be linked again");
        diag_remedy(linker->diag, "link its objects, or make it with -r or -f deck");
    } else if (file.modules.count == 0 && !statements_are_known(&file.last_cards)) {
        diag_error(linker->diag, IN_FILE(path),
                   "this is text, not an object or a file of control statements");
        diag_remedy(linker->diag, "if it is source, assemble it with asm360");
    } else {
        VECTOR_EACH (module, &file.modules) {
            PunchedCards cards = module->cards;
            module->cards = (PunchedCards){0};
            statements_obey(linker, path, &cards, true);
            linker_add_module(linker, module);
            statements_obey(linker, path, &cards, false);
            VECTOR_FREE(&cards);
        }
        statements_obey(linker, path, &file.last_cards, true);
    }
    object_file_free(&file);
}

/* Notes that a file is being read, and returns false if it need not be. A file that is named twice
 * on the command line is read twice, so that the mistake shows. */
static bool is_first_reading(Linker *linker, const char *identity, bool is_included) {
    size_t known = linker->files.all.count;
    Name *entry = names_intern(&linker->files, identity, strlen(identity));
    if (entry->index < known)
        return !is_included && !entry->value;
    entry->value = is_included ? entry : NULL;
    return true;
}

/* Reads a file. If it is an archive, it goes to the library and `content` is left without bytes. */
static void load(Linker *linker, const char *path, Buffer *content) {
    bool is_read = file_read(path, content, linker->diag);
    bool is_archive = is_read && archive_is_recognised(content->bytes, content->size);
    if (is_archive)
        library_add_archive(&linker->library, path, content->bytes, content->size, linker->diag);
    if (is_archive || !is_read)
        buffer_free(content);
    else
        buffer_text(content); /* so that an empty file has bytes too */
}

/* Adds what `load` has left, and releases it. */
static void add_loaded(Linker *linker, const char *path, Buffer *content, bool is_included) {
    char *identity = path_resolve(path);
    if (content->bytes && is_first_reading(linker, identity, is_included))
        linker_add_content(linker, path, content->bytes, content->size);
    free(identity);
    buffer_free(content);
}

void linker_read_files(Linker *linker, const Arguments *paths) {
    Buffer *contents = memory_new(paths->count, sizeof *contents);
    for (size_t i = 0; i < paths->count; i++)
        load(linker, paths->items[i], &contents[i]);
    for (size_t i = 0; i < paths->count; i++)
        add_loaded(linker, paths->items[i], &contents[i], false);
    free(contents);
}

void input_read_member(Linker *linker, const Member *member) {
    if (is_first_reading(linker, member->identity, true))
        linker_add_content(linker, member->path, member->bytes, member->size);
}

static void add_spelling(Buffer *path, const char *name, bool in_lower_case) {
    for (; *name != '\0'; name++)
        buffer_add_byte(path, (uint8_t)(in_lower_case ? tolower((unsigned char)*name) : *name));
}

/* The file beside `from` that a name means, or NULL. The name and its folder, which may be NULL,
 * are each tried as written and in lower case. */
static char *find_beside(const char *from, const char *folder, const char *name) {
    static const char *const SUFFIXES[] = {".obj", ".OBJ", ".o", ""};
    enum { LOWER_NAME = 1, LOWER_FOLDER = 2, SPELLINGS = 4 };
    Buffer path = {0};
    for (size_t i = 0; i < SPELLINGS * COUNT_OF(SUFFIXES); i++) {
        path.size = 0;
        if (name[0] != '/')
            buffer_add(&path, from, path_folder_length(from));
        if (folder) {
            add_spelling(&path, folder, i & LOWER_FOLDER);
            buffer_add_byte(&path, '/');
        }
        add_spelling(&path, name, i & LOWER_NAME);
        buffer_add_text(&path, SUFFIXES[i / SPELLINGS]);
        struct stat status;
        if (stat(buffer_text(&path), &status) == 0 && S_ISREG(status.st_mode))
            return buffer_text(&path);
    }
    buffer_free(&path);
    return NULL;
}

void input_include(Linker *linker, const char *library, const char *name, Place place) {
    if (linker->include_depth == INCLUDE_DEPTH_LIMIT) {
        diag_error(linker->diag, place, "INCLUDE statements are nested past the limit of %u",
                   INCLUDE_DEPTH_LIMIT);
        return;
    }
    char *path = library ? find_beside(place.file, library, name) : NULL;
    const Member *member = path ? NULL : library_find_member(&linker->library, name, linker->diag);
    if (!path && (!member || strpbrk(name, "./") != NULL))
        path = find_beside(place.file, NULL, name);
    linker->include_depth++;
    if (path) {
        Buffer content = {0};
        load(linker, path, &content);
        add_loaded(linker, path, &content, true);
    } else if (member) {
        input_read_member(linker, member);
    } else {
        diag_error(linker->diag, place,
                   "cannot find %s to include: it is neither in a library nor beside this file",
                   name);
        diag_remedy(linker->diag, "name its folder with -L, or its archive among the objects");
    }
    linker->include_depth--;
    free(path);
}
