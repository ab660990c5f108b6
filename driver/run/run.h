/* `multipunch run`: its command line. */
#pragma once

#include "driver/run/pipeline.h"

/* Fills a pipeline from the words of a command line, which end with NULL. False if there is
 * nothing to run. What the pipeline points to lasts as long as `words` and `scratch`. */
bool run_read_options(char *const *words, Pipeline *pipeline, Scratch *scratch, Diag *diag);

/* The subcommand. */
Status run_command(char *const *words, Diag *diag);
