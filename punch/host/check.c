/* punch check: says whether a deck or tape will load. */
#include <string.h>

#include "punch/host/commands.h"
#include "punch/host/task.h"

static const Command CHECK = {
    .name = "punch check",
    .operands = "DECK",
    .summary = "Checks that a deck or tape will load, and reports each fault with its card and\n"
               "column. For the System/360 it follows the initial program load (IPL), and then\n"
               "the input and output commands of the loaded program. For the 7030 it checks each\n"
               "card's checksum, bit count and sequence number.\n",
    .examples = "  punch check lister.deck\n"
                "  punch check system.aws\n",
};

static bool check(Task *task, void *settings) {
    (void)settings;
    buffer_printf(&task->result, "%s: ", strcmp(task->input, "-") == 0 ? "<stdin>" : task->input);
    return task_read(task) &&
           punch_check_file(task->input, &task->content, &task->from, &task->result, task->diag);
}

Status check_command(char *const *words, Diag *diag) {
    static const TaskType TYPE = {.command = &CHECK, .reads_decks = true, .run = check};
    return task_run(&TYPE, NULL, words, diag);
}
