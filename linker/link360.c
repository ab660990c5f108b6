/* Runs the stages of a link in order: input, resolve, place, relocate and map. */
#include "linker/link360.h"

#include <string.h>

#include "linker/input/reader.h"
#include "linker/layout/layout.h"
#include "linker/listing/map.h"

/* The entry point as it was typed if there is such a name, or else in upper case. */
static const char *spell_entry(Linker *linker, Library *library, const char *typed) {
    const Name *known = names_find(&linker->globals, typed, strlen(typed));
    if (known || library_find_symbol(library, typed, linker->diag))
        return typed;
    return name_in_upper_case(&linker->arena, typed, strlen(typed));
}

static void gather_modules(ObjectReader *reader, const Link360Object *objects, size_t count) {
    Linker *linker = reader->linker;
    VECTOR_EACH (folder, &linker->options.libraries)
        library_add_folder(&reader->library, *folder, linker->diag);
    input_read_objects(reader, objects, count);
    if (linker->options.entry) {
        linker->entry_name = linker->options.entry;
        linker->entry_place = NOWHERE;
    }
    if (linker->entry_name) {
        linker->entry_name = spell_entry(linker, &reader->library, linker->entry_name);
        global_want(linker, global_named(linker, linker->entry_name));
    }
    if (linker->diag->errors == 0)
        input_call_libraries(reader);
    if (linker->diag->errors == 0 && linker->inputs.count == 0)
        diag_error(linker->diag, NOWHERE,
                   "there is nothing to link: no module was named or called from a library");
}

static bool combine_modules(Link360Result *result, Linker *linker, const Library *library) {
    const Diag *diag = linker->diag;
    if (diag->errors == 0)
        resolve_references(linker, library);
    if (diag->errors == 0)
        place_areas(linker);
    if (diag->errors == 0)
        entry_point_choose(linker, library);
    if (diag->errors == 0)
        relocate_all(linker, &result->module);
    if (diag->errors == 0 && linker->options.wants_map)
        linker_write_map(linker, &result->map);
    return diag->errors == 0;
}

bool link360_link(Link360Result *result, const Link360Object *objects, size_t count,
                  const Link360Options *options, Diag *diag) {
    MemoryFiles no_files = memory_files(NULL, 0);
    Linker linker = {*options, .diag = diag};
    linker.options.files = options->files ? options->files : &no_files.system;
    linker.options.read_object =
        options->read_object ? options->read_object : object_file_read_cards;
    ObjectReader reader = {&linker, .library.options = &linker.options};
    uint32_t earlier_errors = diag->errors; /* the caller's, which must not stop the link */
    diag->errors = 0;

    *result = (Link360Result){0};
    gather_modules(&reader, objects, count);
    bool good = combine_modules(result, &linker, &reader.library);
    result->files = reader.files;
    result->archives = reader.library.archives;
    reader.files = reader.library.archives = (Names){0};

    diag->errors += earlier_errors;
    input_free(&reader);
    linker_free(&linker);
    return good;
}

void link360_result_free(Link360Result *result) {
    module_free(&result->module);
    buffer_free(&result->map);
    names_free(&result->files);
    names_free(&result->archives);
}
