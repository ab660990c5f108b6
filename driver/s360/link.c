/* Links the objects. */
#include "driver/s360/build.h"

Status build_link(Build *build, const char *program, const char *origin) {
    Commands *commands = build->commands;
    commands_begin(commands, "link360");
    commands_add_option(commands, "-o", program);
    if (origin)
        commands_add_option(commands, "--origin", origin);
    if (build->job.entry)
        commands_add_option(commands, "-e", build->job.entry);
    commands_add_all(commands, &commands->pipeline->linker);
    VECTOR_EACH (object, &build->objects)
        commands_add_file(commands, *object);
    return commands_finish(commands, (Streams){0});
}
