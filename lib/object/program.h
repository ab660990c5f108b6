/* A program as it lies in storage: its defined bytes and where it starts. */
#pragma once

#include "lib/base/diag.h"
#include "lib/object/object_deck.h"

/* Consecutive defined bytes. */
typedef struct {
    uint32_t address;
    uint32_t length;
    const uint8_t *bytes;
} ProgramRange;

typedef struct {
    VECTOR(ProgramRange) ranges; /* ascending; no two touch */
    uint32_t low;                /* all its storage, what DS reserves included, is low to high-1 */
    uint32_t high;
    uint32_t entry;   /* `low`, unless has_entry */
    bool has_entry;   /* END or the linkage editor named one */
    uint8_t *storage; /* the bytes from low to high-1, with zeros in the gaps */
} Program;

/* Whether a file's content is ELF, or raw EBCDIC cards that hold an object module. */
bool program_is_recognised(const uint8_t *bytes, size_t size);

/* Loads the content of an ELF executable, a linked deck, or an object that needs no link.
 * False, after reporting why under the name `path`, for anything else. Of the functions here, only
 * this one needs libelf. */
bool program_read(Program *program, const char *path, const uint8_t *bytes, size_t size,
                  Diag *diag);

/* The same for a file whose modules have been read. */
bool program_from_file(Program *program, const char *path, const ObjectFile *file, Diag *diag);

/* Loads a module where it was assembled. False, after reporting why, if it needs a link. */
bool program_from_module(Program *program, const Module *module, Diag *diag);

/* Loads another program beside this one, and makes its entry point the start of both. False, with
 * the address in `clash`, if they have a byte in common. */
bool program_add(Program *program, const Program *other, uint32_t *clash);

/* Sorts ranges that lie apart in `storage`, and joins those that touch. */
void program_join_ranges(Program *program);

/* Releases a program; a zeroed one, or one that failed to load, may be released too. */
void program_free(Program *program);
