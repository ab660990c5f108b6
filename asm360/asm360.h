/* The assembler as a library: source in; a module, a listing and messages out. */
#pragma once

#include <time.h>

#include "asm360/report/warnings.h"
#include "lib/base/diag.h"
#include "lib/isa/s360.h"
#include "lib/media/text.h"
#include "lib/object/module.h"

typedef struct {
    S360Arch arch;                  /* S360_ARCH_390 brings the later language too */
    bool notes_later;               /* say where that language is first used */
    uint32_t first_line, last_line; /* of the file, from 1; 0 for its start and its end */
    const char *const *folders;     /* searched in order for macros and COPY code */
    size_t folder_count;
    const char *sysparm; /* UTF-8, or NULL */
    struct tm date;      /* for the listing, &SYSDATE and &SYSTIME */
    TextOptions text;
    Warnings warnings;
    uint64_t most_steps; /* of work that a source can multiply; 0 for the usual limit */
    bool wants_listing;
    bool wants_debugging; /* source lines and local symbols in the module */
} Asm360Options;

/* A zeroed one is empty. */
typedef struct {
    Module module; /* its `files` are all the files that were read */
    Buffer listing;
} Asm360Result;

/* Assembles the file `path`, which is read unless its `contents` are given. False if there was an
 * error; a listing is made even so, unless the file holds no statement. */
bool asm360_assemble(Asm360Result *result, const char *path, const Buffer *contents,
                     const Asm360Options *options, Diag *diag);

/* Releases a result. */
void asm360_result_free(Asm360Result *result);
