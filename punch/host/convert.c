/* punch convert: from one card format to another. */
#include "punch/host/commands.h"
#include "punch/host/task.h"

typedef struct {
    DeckFormat to;
} Settings;

static const Command CONVERT = {
    .name = "punch convert",
    .operands = "DECK",
    .summary = "Writes a deck in another card format. It refuses if that format cannot hold all\n"
               "of the deck's holes. The formats are ebcdic, text, text-026, text-026-fortran,\n"
               "bin, cbn, h80, hex and punches.\n",
    .examples = "  punch convert --to ebcdic -o data.deck data.txt\n"
                "  punch convert --to punches lister.deck\n"
                "  punch convert --from text-026-fortran --to h80 -o old.h80 old.f\n",
};

static const Option OPTIONS[] = {
    {0, "to", "FORMAT", option_deck_format, offsetof(Settings, to),
     "Write the deck in this card format. This option is required."},
    {0},
};

static bool convert(Task *task, void *settings) {
    DeckFormat to = ((const Settings *)settings)->to;
    if (to == DECK_BY_CONTENT) {
        diag_usage_error(task->diag, NOWHERE, "convert needs --to FORMAT");
        diag_remedy(task->diag, "`punch convert --help` lists the formats");
        return false;
    }
    task->is_binary = !deck_format_is_text(to);
    return task_read(task) &&
           punch_convert(task->input, &task->content, &task->from, to, &task->result, task->diag);
}

Status convert_command(char *const *words, Diag *diag) {
    static const TaskType TYPE = {.command = &CONVERT,
                                  .options = OPTIONS,
                                  .output = TASK_OUTPUT,
                                  .reads_decks = true,
                                  .output_kind = OUTPUT_OF_DATA,
                                  .run = convert};
    return task_run(&TYPE, &(Settings){0}, words, diag);
}
