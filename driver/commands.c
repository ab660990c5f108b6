/* Command lines for the tools. */
#include "driver/commands.h"

#include <string.h>

#include "lib/base/path.h"

const char *commands_product(Commands *commands, const char *input, const char *suffix) {
    const char *name = strcmp(input, "-") == 0 ? "stdin" : path_name(input);
    const char *keep = commands->pipeline->keep;
    const char *folder = keep ? keep : commands->scratch->folder;
    Arena *arena = &commands->scratch->arena;
    const char *stem = arena_copy(arena, name, strlen(name) - strlen(path_suffix(name)));
    const char *path = arena_printf(arena, "%s/%s%s", folder, stem, suffix);
    for (uint32_t twin = 2; names_find(&commands->made, path, strlen(path)); twin++)
        path = arena_printf(arena, "%s/%s-%u%s", folder, stem, twin, suffix);
    names_intern(&commands->made, path, strlen(path));
    return path;
}

void commands_begin(Commands *commands, const char *tool) {
    char *path = path_of_tool(tool);
    commands->command.count = 0;
    VECTOR_PUSH(&commands->command, arena_copy(&commands->scratch->arena, path, strlen(path)));
    free(path);
}

void commands_add_all(Commands *commands, const Arguments *words) {
    VECTOR_EACH (word, words)
        VECTOR_PUSH(&commands->command, *word);
}

void commands_add_option(Commands *commands, const char *option, const char *value) {
    VECTOR_PUSH(&commands->command, option);
    VECTOR_PUSH(&commands->command, value);
}

void commands_add_file(Commands *commands, const char *path) {
    bool looks_like_option = path[0] == '-' && path[1];
    VECTOR_PUSH(&commands->command,
                looks_like_option ? arena_printf(&commands->scratch->arena, "./%s", path) : path);
}

Status commands_finish(Commands *commands, Streams streams) {
    const Arguments *words = &commands->command;
    if (commands->pipeline->verbose) {
        fputs(path_name(words->items[0]), stderr);
        for (size_t i = 1; i < words->count; i++)
            fprintf(stderr, strchr(words->items[i], ' ') ? " '%s'" : " %s", words->items[i]);
        fputc('\n', stderr);
    }
    return process_run(words, streams, commands->pipeline->seconds, commands->diag);
}

void commands_begin_assembly(Commands *commands, const char *tool, const char *output) {
    commands_begin(commands, tool);
    commands_add_option(commands, "-o", output);
    commands_add_all(commands, &commands->pipeline->assembler);
    commands_add_all(commands, &commands->pipeline->text);
}

void commands_free(Commands *commands) {
    VECTOR_FREE(&commands->command);
    names_free(&commands->made);
}

const char *option_value_in(const Arguments *words, const char *option) {
    const char *value = NULL;
    for (size_t i = 1; i < words->count; i++)
        if (strcmp(words->items[i - 1], option) == 0)
            value = words->items[i];
    return value;
}
