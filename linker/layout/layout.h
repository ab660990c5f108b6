/* What the stages of the linkage editor call in one another. */
#pragma once

#include "linker/state/linker.h"

/* After this many errors, more of the same kind are not shown. */
enum { ERRORS_SHOWN = 50 };

/* Whether all the cards are control statements, comments or blank. */
bool statements_are_known(const PunchedCards *cards);

/* Obeys the statements of the file `path` that stand before a module's ESD, or the others. */
void statements_obey(Linker *linker, const char *path, const PunchedCards *cards, bool before_esd);

/* Reads what an INCLUDE statement names, unless it has been read. `library` may be NULL. */
void input_include(Linker *linker, const char *library, const char *name, Place place);

/* Reads a library's member, unless it has been read. */
void input_read_member(Linker *linker, const Member *member);

/* Reads library members for as long as they define names that are wanted. */
void call_libraries(Linker *linker);

/* The external name, which is added if it is new. */
Global *global_named(Linker *linker, const char *name);

/* Has the libraries searched for a name. */
void global_want(Linker *linker, Global *global);

/* Whether it is a section, an entry name or a common area. */
bool global_is_defined(const Global *global);

/* Reports the names that are needed and not defined, after listing who refers to each. */
void resolve_references(Linker *linker);

/* Suggests a defined name in place of an undefined one. */
void resolve_suggest(const Linker *linker, const char *name);

/* Gives every area its address, and checks that they lie apart. */
void place_areas(Linker *linker);

/* Where an external name, or a module's item, lies once the areas are placed. */
Target target_of_global(const Global *global);
Target target_of_item(const Input *input, ItemIndex item);

/* Where an address lies that was assembled relative to an item. */
uint32_t linked_address(const Input *input, ItemIndex item, uint32_t address);

/* Settles the entry point, once the areas are placed. */
void entry_choose(Linker *linker);

/* Builds the linked module. */
void relocate_all(Linker *linker, Module *linked);
