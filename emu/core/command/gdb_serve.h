/* --gdb: serves one connection from GDB. */
#pragma once

#include "emu/core/watch/watched_run.h"

/* Waits for GDB and does as it says. Returns why the run is over. */
Stop gdb_serve(WatchedRun *run, uint16_t port);
