/* Reads files of objects and statements, each only once. A statement may name further files. */
#include "linker/input/reader.h"

#include <ctype.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/path.h"
#include "linker/input/statements.h"

static void add_module(ObjectReader *reader, const char *path, const Module *module) {
    statements_obey(reader, path, &module->cards, true);
    linker_add_module(reader->linker, module);
    statements_obey(reader, path, &module->cards, false);
}

static void add_content(ObjectReader *reader, const char *path, const uint8_t *bytes, size_t size) {
    Linker *linker = reader->linker;
    path = arena_copy(&linker->arena, path, strlen(path));
    ObjectFile file = {0};
    if (!linker->options.read_object(&file, path, bytes, size, linker->options.objects,
                                     linker->diag)) {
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
            add_module(reader, path, module);
            VECTOR_PUSH(&reader->modules, *module);
        }
        file.modules.count = 0;
        statements_obey(reader, path, &file.last_cards, true);
    }
    object_file_free(&file);
}

/* Notes that a file is being read, and returns false if it need not be. A file that is named twice
 * on the command line is read twice, so that the mistake shows. */
static bool is_first_reading(ObjectReader *reader, const char *identity, bool is_included) {
    size_t known = reader->files.all.count;
    Name *entry = names_intern(&reader->files, identity, strlen(identity));
    if (entry->index < known)
        return !is_included && !entry->value;
    entry->value = is_included ? entry : NULL;
    return true;
}

/* Gets a file's bytes. If it is an archive, it goes to the library and `content` is left without
 * bytes. */
static void load(ObjectReader *reader, const Link360Object *object, Buffer *content) {
    const FileSystem *files = reader->linker->options.files;
    Diag *diag = reader->linker->diag;
    if (object->bytes)
        buffer_add(content, object->bytes, object->size);
    bool is_read = object->bytes || files->read(files, object->name, content, diag);
    if (!is_read ||
        library_add_archive(&reader->library, object->name, content->bytes, content->size, diag))
        buffer_free(content);
    else
        buffer_text(content); /* so that an empty file has bytes too */
}

/* Adds what `load` has left, and releases it. */
static void add_loaded(ObjectReader *reader, const char *path, Buffer *content, bool is_included) {
    const FileSystem *files = reader->linker->options.files;
    char *identity = files->identify(files, path);
    if (content->bytes && is_first_reading(reader, identity, is_included))
        add_content(reader, path, content->bytes, content->size);
    free(identity);
    buffer_free(content);
}

static void add_given_module(ObjectReader *reader, const Link360Object *object) {
    Module named = *object->module;
    named.origin = object->name;
    add_module(reader, object->name, &named);
}

/* All are loaded first, so that an archive serves the INCLUDE statements that come before it. */
void input_read_objects(ObjectReader *reader, const Link360Object *objects, size_t count) {
    Buffer *contents = memory_new(count, sizeof *contents);
    for (size_t i = 0; i < count; i++)
        if (!objects[i].module)
            load(reader, &objects[i], &contents[i]);
    for (size_t i = 0; i < count; i++) {
        if (objects[i].module)
            add_given_module(reader, &objects[i]);
        else
            add_loaded(reader, objects[i].name, &contents[i], false);
    }
    free(contents);
}

void input_read_member(ObjectReader *reader, const Member *member) {
    if (is_first_reading(reader, member->identity, true))
        add_content(reader, member->path, member->bytes, member->size);
}

static void add_spelling(Buffer *path, const char *name, bool in_lower_case) {
    for (; *name != '\0'; name++)
        buffer_add_byte(path, (uint8_t)(in_lower_case ? tolower((unsigned char)*name) : *name));
}

/* The file beside `from` that a name means, or NULL. The name and its folder, which may be NULL,
 * are each tried as written and in lower case. */
static char *find_beside(const FileSystem *files, const char *from, const char *folder,
                         const char *name) {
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
        if (files->holds(files, buffer_text(&path), NULL))
            return buffer_text(&path);
    }
    buffer_free(&path);
    return NULL;
}

void input_include(ObjectReader *reader, const char *library, const char *name, Place place) {
    const FileSystem *files = reader->linker->options.files;
    Diag *diag = reader->linker->diag;
    if (reader->include_depth == INCLUDE_DEPTH_LIMIT) {
        diag_error(diag, place, "INCLUDE statements are nested past the limit of %u",
                   INCLUDE_DEPTH_LIMIT);
        return;
    }
    char *path = library ? find_beside(files, place.file, library, name) : NULL;
    const Member *member = path ? NULL : library_find_member(&reader->library, name, diag);
    if (!path && (!member || strpbrk(name, "./") != NULL))
        path = find_beside(files, place.file, NULL, name);
    reader->include_depth++;
    if (path) {
        Buffer content = {0};
        load(reader, &(Link360Object){.name = path}, &content);
        add_loaded(reader, path, &content, true);
    } else if (member) {
        input_read_member(reader, member);
    } else {
        diag_error(diag, place,
                   "cannot find %s to include: it is neither in a library nor beside this file",
                   name);
        diag_remedy(diag, "name its folder with -L, or its archive among the objects");
    }
    reader->include_depth--;
    free(path);
}

void input_free(ObjectReader *reader) {
    library_free(&reader->library);
    module_list_free(&reader->modules);
    names_free(&reader->files);
}
