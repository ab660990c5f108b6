/* --gdb: serves one connection from GDB. */
#pragma once

#include "emu/core/run/session.h"

/* Waits for GDB and does as it says. Returns why the run is over. */
Stop gdb_serve(Session *session);
