/* Puts the tools' command lines together, runs them, and names the files between them. */
#pragma once

#include "driver/host/process.h"
#include "driver/steps/request.h"
#include "lib/base/names.h"

/* One run of a pipeline. */
typedef struct {
    Pipeline *pipeline;
    Scratch *scratch;
    Diag *diag;
    Arguments command;               /* the one being put together */
    Names made;                      /* the files in between */
    VECTOR(const Arguments *) given; /* the lists of options in that command */
} Commands;

/* Names a new file in between after the one that it comes from. */
const char *commands_product(Commands *commands, const char *input, const char *suffix);

/* Starts a command line, adds to it, and runs it. */
void commands_begin(Commands *commands, const char *tool);
void commands_add_all(Commands *commands, const Arguments *words);
void commands_add_option(Commands *commands, const char *option, const char *value);
void commands_add_file(Commands *commands, const char *path);
Status commands_finish(Commands *commands, Streams streams);

/* Starts the command line of an assembler, with the options that are passed on to it. */
void commands_begin_assembly(Commands *commands, const char *tool, const char *output);

/* Releases the lists. */
void commands_free(Commands *commands);

/* The last value of an option among those that are passed on, or NULL. */
const char *option_value_in(const Arguments *words, const char *option);

/* Whether the driver itself may write a file, given all those that the command names. */
bool commands_may_write(Commands *commands, const char *path);
