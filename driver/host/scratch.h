/* A private temporary folder. */
#pragma once

#include <stdbool.h>

#include "lib/base/arena.h"
#include "lib/base/diag.h"

typedef struct {
    const char *folder; /* absolute */
    Arena arena;        /* for paths, and whatever else lasts as long as the folder */
} Scratch;

/* Makes the folder under TMPDIR. Call scratch_remove whatever the result. */
bool scratch_create(Scratch *scratch, Diag *diag);

/* The path of a file in the folder. */
const char *scratch_path(Scratch *scratch, const char *name);

/* Removes the folder and the files in it. */
void scratch_remove(Scratch *scratch);
