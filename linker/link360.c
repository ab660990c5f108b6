/* Runs the stages of a link. */
#include <string.h>

#include "linker/layout/layout.h"

/* The entry point as it was typed if there is such a name, or else in upper case. */
static const char *spell_entry(Linker *linker, const char *typed) {
    const Name *known = names_find(&linker->globals, typed, strlen(typed));
    if (known || library_find_symbol(&linker->library, typed, linker->diag))
        return typed;
    return name_in_upper_case(&linker->arena, typed, strlen(typed));
}

bool linker_link(Linker *linker, Module *linked) {
    const Diag *diag = linker->diag;
    if (linker->options.entry) {
        linker->entry_name = linker->options.entry;
        linker->entry_place = NOWHERE;
    }
    if (linker->entry_name) {
        linker->entry_name = spell_entry(linker, linker->entry_name);
        global_want(linker, global_named(linker, linker->entry_name));
    }
    if (diag->errors == 0)
        call_libraries(linker);
    if (diag->errors == 0 && linker->inputs.count == 0)
        diag_error(linker->diag, NOWHERE,
                   "there is nothing to link: no module was named or called from a library");
    if (diag->errors == 0)
        resolve_references(linker);
    if (diag->errors == 0)
        place_areas(linker);
    if (diag->errors == 0)
        entry_choose(linker);
    if (diag->errors == 0)
        relocate_all(linker, linked);
    return diag->errors == 0;
}

void linker_free(Linker *linker) {
    VECTOR_EACH (input, &linker->inputs)
        module_free(&(*input)->module);
    VECTOR_EACH (name, &linker->globals.all)
        VECTOR_FREE(&((Global *)(*name)->value)->references);
    library_free(&linker->library);
    VECTOR_FREE(&linker->inputs);
    VECTOR_FREE(&linker->wanted);
    VECTOR_FREE(&linker->sections);
    VECTOR_FREE(&linker->commons);
    VECTOR_FREE(&linker->registers);
    names_free(&linker->files);
    names_free(&linker->globals);
    names_free(&linker->register_names);
    arena_free(&linker->arena);
}
