/* The meaning of the packets of GDB's remote protocol. */
#pragma once

#include "emu/core/debug/debugger.h"

/* One connection's state. Set debugger.walker.run and debugger.remote. */
typedef struct {
    Debugger debugger;
    Buffer halt;    /* the reply that says why the machine last halted */
    Buffer console; /* text for GDB to show before the reply */
    bool detached;
} GdbServer;

/* Runs the machine up to the program's first instruction. */
void gdb_start(GdbServer *server);

/* Carries out one packet, and appends the reply. */
void gdb_answer(GdbServer *server, const char *packet, Buffer *reply);

/* Releases the server, and returns why the run is over. */
Stop gdb_finish(GdbServer *server);
