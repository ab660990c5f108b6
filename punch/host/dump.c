/* punch dump: explains an object deck, or turns a program or an IPL deck back into source. */
#include "lib/object/elf_read.h"
#include "lib/object/object_file.h"
#include "punch/host/commands.h"
#include "punch/host/task.h"

typedef struct {
    PunchDumpFormat format;
} Settings;

static const Command DUMP = {
    .name = "punch dump",
    .operands = "FILE",
    .summary = "Shows what a file holds. An object deck is explained card by card. A System/360\n"
               "program or self-loading deck becomes source that assembles to the same bytes.\n"
               "The binary cards of a 7030 program are listed with their instructions.\n",
    .examples = "  punch dump lister.obj\n"
                "  punch dump -o again.asm lister.deck\n"
                "  punch dump -f source lister.obj\n",
};

static const Option OPTIONS[] = {
    {'f', "format", "auto|cards|source|images", option_choice, offsetof(Settings, format),
     "With cards, explain each card of an object. With source, write the program as source. With "
     "images, write all 80 columns of each card as source. The default is auto, which chooses by "
     "the file's content."},
    {0},
};

static bool dump_elf(Task *task, PunchDumpFormat format) {
    if (format == PUNCH_DUMP_IMAGES) {
        diag_error(task->diag, IN_FILE(task->input), "this is ELF, and has no card images");
        return false;
    }
    ObjectFile file = {0};
    bool dumped = object_file_read(&file, task->input, task->content.bytes, task->content.size,
                                   (ObjectOptions){0}, task->diag) &&
                  punch_dump_module(file.modules.items, format, &task->result, task->diag);
    object_file_free(&file);
    return dumped;
}

static bool dump_cards(Task *task, PunchDumpFormat format) {
    return punch_read_deck(&task->deck, task->input, &task->content, &task->from, task->diag) &&
           punch_dump(&task->deck, task->input, format, &task->result, task->diag);
}

static bool dump(Task *task, void *settings) {
    PunchDumpFormat format = ((const Settings *)settings)->format;
    if (!task_read(task))
        return false;
    bool is_elf = elf_is_recognised(task->content.bytes, task->content.size);
    bool sound = is_elf ? dump_elf(task, format) : dump_cards(task, format);
    /* On standard output a damaged deck is explained all the same, since that shows the damage. */
    return sound || (!task->output && task->result.size > 0);
}

Status dump_command(char *const *words, Diag *diag) {
    static const TaskType TYPE = {.command = &DUMP,
                                  .options = OPTIONS,
                                  .output = TASK_OUTPUT,
                                  .reads_decks = true,
                                  .output_kind = OUTPUT_OF_SOURCE,
                                  .run = dump};
    return task_run(&TYPE, &(Settings){0}, words, diag);
}
