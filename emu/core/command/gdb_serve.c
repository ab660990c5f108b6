/* Joins the packets to their transport. */
#include "emu/core/command/gdb_serve.h"

#include <string.h>

#include "emu/core/debug/gdb.h"
#include "emu/core/host/control.h"
#include "emu/core/host/gdb_link.h"

enum { CONSOLE_PIECE = 256 };

static bool wants_halt(void *link) {
    return gdb_link_interrupted(link);
}

/* Shows in GDB the messages that a packet has caused. */
static void send_console(GdbLink *link, Buffer *text) {
    Buffer packet = {0};
    for (size_t done = 0; done < text->size; done += CONSOLE_PIECE) {
        packet.size = 0;
        buffer_add_byte(&packet, 'O');
        buffer_add_hex(&packet, text->bytes + done, MIN(text->size - done, CONSOLE_PIECE));
        gdb_link_send(link, buffer_text(&packet));
    }
    text->size = 0;
    buffer_free(&packet);
}

static void converse(GdbServer *server, GdbLink *link) {
    Walker *walker = &server->debugger.walker;
    Diag *diag = walker->run->subject.diag;
    Buffer packet = {0};
    Buffer reply = {0};
    walker->interrupted = wants_halt;
    walker->context = link;
    diag->capture = &server->console;
    while (!server->debugger.quitting && gdb_link_receive(link, &packet)) {
        reply.size = 0;
        gdb_answer(server, buffer_text(&packet), &reply);
        send_console(link, &server->console);
        if (strcmp(buffer_text(&packet), "k") != 0)
            gdb_link_send(link, buffer_text(&reply));
    }
    diag->capture = NULL;
    walker->interrupted = NULL;
    buffer_free(&packet);
    buffer_free(&reply);
}

Stop gdb_serve(WatchedRun *run, uint16_t port) {
    GdbServer server = {.debugger = {.walker = {.run = run}, .remote = true}};
    Walker *walker = &server.debugger.walker;
    GdbLink link = {.descriptor = -1, .pace = run->subject.host->pace};
    gdb_start(&server);
    bool connected = true;
    if (walker->end == STOP_NONE)
        connected = gdb_link_accept(&link, port, run->subject.diag);
    if (link.descriptor >= 0)
        converse(&server, &link);
    gdb_link_close(&link);
    if (server.detached && walker->end == STOP_NONE) {
        walker->points.count = 0;
        walker_continue(walker, NULL);
    }
    Stop stop = gdb_finish(&server);
    return connected ? stop : STOP_HOST_ERROR;
}
