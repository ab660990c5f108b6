/* Runs the stages of a build. */
#include "driver/s360/build.h"

#include "driver/steps/file_kind.h"

static Status punch(Commands *commands, const char *program, const char *supervisor,
                    const char *deck) {
    commands_begin(commands, "punch");
    VECTOR_PUSH(&commands->command, "ipl");
    /* A fault is better left to the machine, whose post-mortem names its source line. */
    VECTOR_PUSH(&commands->command, "--no-check");
    commands_add_option(commands, "-o", deck);
    if (supervisor)
        commands_add_option(commands, "--supervisor", supervisor);
    commands_add_all(commands, &commands->pipeline->punch);
    commands_add_file(commands, program);
    return commands_finish(commands, (Streams){0});
}

Status build_deck(Build *build, const Arguments *files, const char **deck) {
    Commands *commands = build->commands;
    bool is_linked = files->count == 1 && file_kind_of(files->items[0]) == FILE_PROGRAM;
    const char *program = is_linked ? files->items[0] : NULL;
    const char *supervisor = NULL;
    Status status = build_read_input(build, files);
    if (status == STATUS_OK)
        status = build_assemble(build);
    if (status == STATUS_OK && build->is_hosted) {
        status = build_host(build, &program, &supervisor);
    } else if (status == STATUS_OK && !is_linked) {
        program = commands_product(commands, files->items[0], ".elf");
        status = build_link(build, program, NULL);
    }
    if (status != STATUS_OK)
        return status;
    commands->pipeline->symbols = program;
    *deck = commands_product(commands, program, ".deck");
    status = punch(commands, program, supervisor, *deck);
    return status == STATUS_OK && build->is_hosted ? build_add_cards(build, *deck) : status;
}

Status build_collect(Build *build, Status status) {
    bool sound = reels_unload(&build->reels, build->commands) && !build->job.has_lost_step;
    return sound || status != STATUS_OK ? status : STATUS_FAILED;
}

void build_free(Build *build) {
    reels_free(&build->reels);
    job_free(&build->job);
    VECTOR_EACH (text, &build->texts) {
        text_free(*text);
        free(*text);
    }
    VECTOR_FREE(&build->texts);
    VECTOR_FREE(&build->objects);
}
