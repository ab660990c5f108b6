/* The transport of GDB's remote protocol: packets with checksums, over one connection. */
#pragma once

#include "emu/core/host/pace.h"
#include "lib/base/diag.h"

/* The longest packet that is taken, which GDB is told. */
enum { GDB_PACKET_LIMIT = 0x4000 };

/* Set `descriptor` and `pace`, and leave the rest zero. */
typedef struct {
    int descriptor;
    Pacer *pace;
    bool closed;
    Buffer received; /* not yet taken, from `position` on */
    size_t position;
    Buffer sent; /* the last packet, in case it is asked for again */
} GdbLink;

/* Waits on the loopback address for one connection. False after reporting why not, or on Ctrl-C. */
bool gdb_link_accept(GdbLink *link, uint16_t port, Diag *diag);

/* Waits for a sound packet, and gives its contents. False when the connection is over. */
bool gdb_link_receive(GdbLink *link, Buffer *packet);

/* Sends a packet. */
void gdb_link_send(GdbLink *link, const char *contents);

/* Whether GDB has asked for a halt, or gone away. It does not wait. */
bool gdb_link_interrupted(GdbLink *link);

/* Closes the connection. */
void gdb_link_close(GdbLink *link);
