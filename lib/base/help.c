/* Lays out --help for an 80-column terminal. */
#include "lib/base/help.h"

#include <string.h>

#include "lib/base/file.h"
#include "lib/base/version.h"

enum { OPTION_HELP_COLUMN = 30, SUBCOMMAND_HELP_COLUMN = 12, PAGE_WIDTH = 80 };

/* Writes `help` from `column` on, beside the `used` characters that the line already has. */
static void add_wrapped(Buffer *out, size_t used, size_t column, const char *help) {
    while (*help) {
        size_t word = strcspn(help, " ");
        bool crowded = used + 2 > column && out->bytes[out->size - 1] != ' ';
        if (crowded || (used > column && used + word >= PAGE_WIDTH)) {
            buffer_end_line(out);
            used = 0;
        }
        buffer_pad(out, column);
        buffer_add(out, help, word);
        buffer_add_byte(out, ' ');
        used = MAX(used, column) + word + 1;
        help += word + strspn(help + word, " ");
    }
    buffer_end_line(out);
}

static void add_option(Buffer *out, const Option *option) {
    size_t start = out->size;
    if (option->letter)
        buffer_printf(out, "  -%c%s", option->letter, option->name ? ", " : "");
    else
        buffer_add_text(out, option->name[0] == '-' ? "  " : "      ");
    if (option->name)
        buffer_printf(out, "%s%s", option->name[0] == '-' ? "" : "--", option->name);
    if (option->argument)
        buffer_printf(out, " %s", option->argument);
    add_wrapped(out, out->size - start, OPTION_HELP_COLUMN, option->help);
}

static void finish(Buffer *out, const Command *command, Diag *diag) {
    if (command->examples)
        buffer_printf(out, "\nExamples:\n%s", command->examples);
    file_write("-", out, diag);
    buffer_free(out);
}

void help_print_options(const Command *command, const OptionGroup *groups, Diag *diag) {
    Buffer out = {0};
    buffer_printf(&out, "Usage: %s [OPTIONS] %s", command->name, command->operands);
    buffer_end_line(&out);
    buffer_printf(&out, "\n%s\nOptions:\n", command->summary);
    for (const OptionGroup *group = groups; group->options; group++)
        for (const Option *option = group->options; option->take; option++)
            add_option(&out, option);
    add_option(&out, &(Option){.letter = 'h', .name = "help", .help = "Show this help."});
    add_option(&out, &(Option){.name = "version", .help = "Show the release number."});
    finish(&out, command, diag);
}

void help_print_list(const OptionGroup *groups, Diag *diag) {
    Buffer out = {0};
    for (const OptionGroup *group = groups; group->options; group++)
        for (const Option *option = group->options; option->take; option++)
            buffer_printf(&out, "%.1s\t%s\t%s\t%s\n", &option->letter,
                          option->name ? option->name : "",
                          option->argument ? option->argument : "", option->help);
    file_write("-", &out, diag);
    buffer_free(&out);
}

void help_print_subcommands(const Command *command, const Subcommand *subcommands, Diag *diag) {
    Buffer out = {0};
    buffer_printf(&out, "Usage: %s COMMAND [OPTIONS] %s\n\n%s\nCommands:\n", command->name,
                  command->operands, command->summary);
    for (const Subcommand *subcommand = subcommands; subcommand->name; subcommand++) {
        buffer_printf(&out, "  %s", subcommand->name);
        add_wrapped(&out, 2 + strlen(subcommand->name), SUBCOMMAND_HELP_COLUMN, subcommand->help);
    }
    buffer_printf(&out, "\nRun '%s COMMAND --help' to see the options of a command.\n",
                  command->name);
    finish(&out, command, diag);
}

void help_print_version(const Command *command, Diag *diag) {
    Buffer out = {0};
    buffer_add(&out, command->name, strcspn(command->name, " "));
    buffer_add_text(&out, " (Multipunch) " MULTIPUNCH_VERSION "\n");
    file_write("-", &out, diag);
    buffer_free(&out);
}
