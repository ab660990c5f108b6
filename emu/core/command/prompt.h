/* --debug: the debugger's commands, from standard input. */
#pragma once

#include "emu/core/host/line_reader.h"
#include "emu/core/watch/watched_run.h"

/* Takes commands until the user quits, and returns why the run is over. */
Stop prompt_debug(WatchedRun *run, LineReader *input);
