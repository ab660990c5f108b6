/* The steps from a full set of modules to one linked module, in their order. */
#pragma once

#include "linker/input/library.h"
#include "linker/state/linker.h"

/* Reports the names that are needed and not defined, after listing who refers to each. The library
 * helps to explain them. */
void resolve_references(Linker *linker, const Library *library);

/* Suggests a defined name in place of an undefined one. */
void resolve_suggest(const Linker *linker, const Library *library, const char *name);

/* Gives every area its address, and checks that they lie apart. */
void place_areas(Linker *linker);

/* Settles the entry point, once the areas are placed. */
void entry_point_choose(Linker *linker, const Library *library);

/* Builds the linked module. */
void relocate_all(Linker *linker, Module *linked);
