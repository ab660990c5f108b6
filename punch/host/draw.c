/* punch draw: pictures of cards. */
#include "punch/host/commands.h"
#include "punch/host/task.h"

static const Command DRAW = {
    .name = "punch draw",
    .operands = "DECK",
    .summary = "Draws cards as they look, with their holes and the print along the top. The SVG,\n"
               "PNG and PDF pictures are true to size, so you can lay a real card on a printout.\n",
    .examples = "  punch draw lister.deck\n"
                "  punch draw --range 2 -o program.svg lister.deck\n",
};

static bool draw(Task *task, void *settings) {
    (void)settings;
    return task_read_deck(task) && task_choose_format(task) &&
           punch_draw(&task->deck, task->input, task->range, task_view(task), task->diag);
}

Status draw_command(char *const *words, Diag *diag) {
    static const TaskType TYPE = {.command = &DRAW,
                                  .output = TASK_OUTPUT,
                                  .formats = "text|svg|png|pdf",
                                  .reads_decks = true,
                                  .output_kind = OUTPUT_OF_REPORT,
                                  .run = draw};
    return task_run(&TYPE, NULL, words, diag);
}
