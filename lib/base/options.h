/* Command lines from tables. One table gives the parsing, the checking and the --help text.
 *
 *     static const Option OPTIONS[] = {
 *         {'o', "output", "OUT", option_text, offsetof(Settings, output), "Write to OUT."},
 *         {'f', "format", "deck|elf", option_choice, offsetof(Settings, format),
 *          "Write the object in this format. The default is deck."},
 *         {0},
 *     };
 *     OptionGroup groups[] = {{OPTIONS, &settings}, {TEXT_OPTIONS, &settings.text}, {0}};
 *     if (options_read(&COMMAND, groups, argv + 1, &operands, &diag))
 *         assemble(...);
 *     return diag_status(&diag);
 *
 * Options and operands may come in any order, and "--" ends the options. A value is written -o X,
 * -oX, --output X or --output=X. Long names cannot be abbreviated, so that a new option never
 * breaks a script. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "lib/base/diag.h"
#include "lib/base/vector.h"

/* Words of a command line, which point into argv. Release with VECTOR_FREE. */
typedef VECTOR(const char *) Arguments;

typedef struct Option Option;

/* One use of an option. */
typedef struct {
    const Option *option;
    const char *text; /* its value; NULL if it takes none */
    Diag *diag;
} OptionValue;

/* Stores a value in its field of the settings, or returns option_reject(...). */
typedef bool OptionHandler(void *field, const OptionValue *value);

struct Option {
    char letter;          /* or 0 */
    const char *name;     /* or NULL; a name such as "-MD" is matched whole, with its one dash */
    const char *argument; /* as --help shows it; NULL if it takes none */
    OptionHandler *take;
    size_t offset;    /* of the field that `take` is given */
    const char *help; /* whole sentences, which spell out any default */
};

/* A table that ends with {0}, and the settings that it fills. */
typedef struct {
    const Option *options;
    void *settings;
} OptionGroup;

typedef struct {
    const char *name;     /* "punch ipl" */
    const char *operands; /* "SOURCE", "OBJECT...", "[DECK...]" or "": this says how many */
    const char *summary;  /* whole lines */
    const char *examples; /* whole lines, indented by two */
} Command;

/* The usual handlers, each with the type of its field. */
OptionHandler option_flag;   /* bool */
OptionHandler option_text;   /* const char * */
OptionHandler option_list;   /* Arguments; the option may be repeated */
OptionHandler option_count;  /* uint64_t, in decimal */
OptionHandler option_choice; /* an enum, in the order of the words in "deck|elf" */

/* Reports that the option needs `wanted` ("a size from 8K to 16M") and returns false. */
bool option_reject(const OptionValue *value, const char *wanted);

/* Reads `words`, which end with NULL, into the groups, which end with {0}. Returns false when the
 * tool has nothing more to do: after a usage error, --help or --version. */
bool options_read(const Command *command, const OptionGroup *groups, char *const *words,
                  Arguments *operands, Diag *diag);

/* A word that picks one job of a tool, as in `punch ipl`. */
typedef struct {
    const char *name;
    const char *help;
    Status (*run)(char *const *words, Diag *diag); /* is given the words after the name */
} Subcommand;

/* Runs the subcommand that the first of `words` names. The table ends with {0}. The tool's usage
 * line is "NAME COMMAND [OPTIONS] OPERANDS", so its `operands` must be true of every subcommand. */
Status options_dispatch(const Command *command, const Subcommand *subcommands, char *const *words,
                        Diag *diag);
