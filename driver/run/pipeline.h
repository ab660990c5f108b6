/* The way from source files to a run: which tools are called, in what order, with what. */
#pragma once

#include "driver/steps/request.h"

/* The emulator of a machine. */
const char *pipeline_emulator(Machine machine);

/* The machine that a file's suffix asks for, or MACHINE_BY_SUFFIX if it asks for none. */
Machine pipeline_machine_of(const char *path);

/* Runs the tools until one fails, and gives the last one's exit status. */
Status pipeline_run(Pipeline *pipeline, Scratch *scratch, Diag *diag);

/* Releases the lists. */
void pipeline_free(Pipeline *pipeline);
