/* Makes the shortest self-loading deck or tape for a System/360 program. */
#pragma once

#include "lib/object/program.h"
#include "punch/cards/records.h"

typedef struct {
    const char *name;    /* of the program's file, for messages */
    uint64_t most_cards; /* or 0 for any number */
    bool unchecked;      /* leave out the checks of `punch check` */
} IplRequest;

/* Adds the records, on the medium that `records` names. False, after reporting why, if there are
 * none that would load. */
bool ipl_build(const Program *program, const IplRequest *request, Records *records, Diag *diag);
