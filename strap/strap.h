/* One run of strap, from its source file to its output files. */
#pragma once

#include "strap/assembly/assembly.h"

/* In the order of the words of --format. */
typedef enum { FORMAT_CARDS, FORMAT_BIN } OutputFormat;

/* What the command line asks for. A NULL path is not wanted, or for `output` the default. */
typedef struct {
    const char *source;
    const char *output;
    const char *listing;
    const char *symbols;
    OutputFormat format;
    Channels channels;
    Warnings warnings;
    TextOptions text;
} Job;

/* Assembles and writes the files. After an error, only the listing is written. */
void job_run(const Job *job, Diag *diag);
