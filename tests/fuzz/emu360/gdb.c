/* Any lines, as packets of GDB's remote protocol or, after "!", as commands of the debugger. */
#include <string.h>
#include <strings.h>

#include "emu/core/debug/gdb.h"
#include "lib/base/memory.h"
#include "tests/fuzz/emu360/session.h"

/* These commands open the files that they name. */
static bool opens_files(const char *command) {
    static const char *const NAMES[] = {"save", "load", "mount"};
    for (const char *at = command; *at != '\0'; at++) {
        for (size_t i = 0; i < COUNT_OF(NAMES); i++)
            if (strncasecmp(at, NAMES[i], strlen(NAMES[i])) == 0)
                return true;
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Rig rig;
    rig_open(&rig);
    GdbServer server = {.debugger = {.walker = {.run = &rig.run}}};
    gdb_start(&server);
    char *text = memory_copy(bytes, size);
    char *rest = text;
    for (const char *line; (line = strsep(&rest, "\n")) != NULL;) {
        Buffer reply = {0};
        if (*line == '!' && !opens_files(line))
            debugger_execute(&server.debugger, line + 1);
        else if (strncmp(line, "qRcmd", strlen("qRcmd")) != 0)
            gdb_answer(&server, line, &reply);
        buffer_free(&reply);
    }
    free(text);
    gdb_finish(&server);
    run_free(&rig.run);
    return 0;
}
