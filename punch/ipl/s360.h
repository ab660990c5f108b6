/* Makes the shortest self-loading deck or tape for a System/360 program. */
#pragma once

#include "lib/object/program.h"
#include "punch/cards/records.h"
#include "punch/ipl/options.h"

/* Adds the records, on the medium that `records` names. False, after reporting why, if there are
 * none that would load. */
bool ipl_s360(const Program *program, const PunchIplOptions *options, Records *records, Diag *diag);
