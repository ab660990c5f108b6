/* The System/360 linkage editor, from objects in memory to one module in memory. */
#pragma once

#include "linker/input/object.h"
#include "linker/state/options.h"

/* After an error, only `files` and `archives` are of use. */
typedef struct {
    Module module;
    Buffer map;     /* with its cross-reference, if it was asked for */
    Names files;    /* those that were linked or obeyed, as the FileSystem identifies them */
    Names archives; /* the path of each that was read */
} Link360Result;

/* Links the objects, with what they include and what the libraries have for them. False after
 * reporting an error. The result is to be released either way, and does not point into the objects.
 */
bool link360_link(Link360Result *result, const Link360Object *objects, size_t count,
                  const Link360Options *options, Diag *diag);

void link360_result_free(Link360Result *result);
