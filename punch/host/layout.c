/* punch layout: the sheet to take to the keypunch. */
#include "punch/host/commands.h"
#include "punch/host/task.h"

typedef struct {
    bool blank, codes;
} Settings;

static const Command LAYOUT = {
    .name = "punch layout",
    .operands = "[DECK]",
    .summary = "Writes a sheet to take to the keypunch. For each column of a deck, the sheet\n"
               "gives the key to press or the holes to punch. It also gives the column's storage\n"
               "address, its code, and the instruction or data that it is part of.\n",
    .examples = "  punch layout lister.deck\n"
                "  punch layout -o sheet.pdf lister.deck\n"
                "  punch layout --codes -o codes.pdf\n",
};

static const Option OPTIONS[] = {
    {0, "blank", NULL, option_flag, offsetof(Settings, blank),
     "Write an empty sheet for two cards, to fill in by hand. Give no DECK."},
    {0, "codes", NULL, option_flag, offsetof(Settings, codes),
     "Write a table of all 256 card codes, sorted by their holes. Give no DECK."},
    {0},
};

static void lay_out_as_json(Task *task, const Settings *settings) {
    if (settings->codes)
        punch_layout_codes_json(&task->result);
    else if (settings->blank)
        diag_usage_error(task->diag, NOWHERE,
                         "a blank sheet is for printing, and has no JSON form");
    else if (task_read_deck(task))
        punch_layout_json(&task->deck, task->input, task->range, &task->result, task->diag);
}

static bool lay_out(Task *task, void *own) {
    const Settings *settings = own;
    task_choose_format(task);
    if (task->operands.count + settings->blank + settings->codes != 1)
        diag_usage_error(task->diag, NOWHERE, "layout needs one of DECK, --blank and --codes");
    else if (!task->input && !task_spares(task, NULL))
        return false;
    else if (task->format == VIEW_JSON)
        lay_out_as_json(task, settings);
    else if (settings->codes)
        punch_layout_codes(task_view(task), task->diag);
    else if (settings->blank)
        punch_layout_blank(task_view(task), task->diag);
    else if (task_read_deck(task))
        punch_layout(&task->deck, task->input, task->range, task_view(task), task->diag);
    return diag_status(task->diag) == STATUS_OK;
}

Status layout_command(char *const *words, Diag *diag) {
    static const TaskType TYPE = {.command = &LAYOUT,
                                  .options = OPTIONS,
                                  .output = TASK_OUTPUT,
                                  .formats = "text|json|pdf|svg",
                                  .reads_decks = true,
                                  .output_kind = OUTPUT_OF_REPORT,
                                  .run = lay_out};
    return task_run(&TYPE, &(Settings){0}, words, diag);
}
