/* A packet is $CONTENTS#CHECKSUM, and is answered + or -. See "Remote Protocol" in GDB's manual. */
#include "emu/core/host/gdb_link.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "lib/base/number.h"

enum { READ_SIZE = 4096, BREAK_CHARACTER = 0x03, HEXADECIMAL = 16, FAREWELL_MILLISECONDS = 1000 };

static bool listen_on_loopback(int listener, uint16_t *port) {
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(*port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    if (bind(listener, (struct sockaddr *)&address, size) != 0 || listen(listener, 1) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &size) != 0)
        return false;
    *port = ntohs(address.sin_port);
    return true;
}

bool gdb_link_accept(GdbLink *link, uint16_t port, Diag *diag) {
    link->descriptor = -1;
    int listener = socket(AF_INET, SOCK_STREAM, 0);
    bool failed = listener < 0 || !listen_on_loopback(listener, &port);
    if (!failed) {
        diag_note(diag, NOWHERE, "waiting for GDB: target remote 127.0.0.1:%u", port);
        if (pace_await_input(link->pace, listener)) {
            link->descriptor = accept(listener, NULL, NULL);
            failed = link->descriptor < 0;
        }
    }
    if (failed)
        diag_error(diag, NOWHERE, "cannot listen on 127.0.0.1:%u: %s", port, strerror(errno));
    if (listener >= 0)
        close(listener);
    if (link->descriptor >= 0)
        setsockopt(link->descriptor, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    return link->descriptor >= 0;
}

static bool next_byte(GdbLink *link, uint8_t *byte) {
    if (link->position == link->received.size && !link->closed) {
        link->position = link->received.size = 0;
        ssize_t length = 0;
        if (pace_await_input(link->pace, link->descriptor))
            length = read(link->descriptor, buffer_extend(&link->received, READ_SIZE), READ_SIZE);
        link->received.size = length > 0 ? (size_t)length : 0;
        link->closed = length <= 0;
    }
    if (link->closed)
        return false;
    *byte = link->received.bytes[link->position++];
    return true;
}

static void transmit(GdbLink *link, const void *bytes, size_t size) {
    for (size_t done = 0; done < size && !link->closed;) {
        ssize_t written = write(link->descriptor, (const uint8_t *)bytes + done, size - done);
        link->closed = written <= 0;
        done += (size_t)written;
    }
}

/* Reads what follows a dollar sign, and says whether it is sound. */
static bool read_packet(GdbLink *link, Buffer *packet) {
    packet->size = 0;
    uint8_t sum = 0;
    uint8_t byte = 0;
    while (next_byte(link, &byte) && byte != '#') {
        sum += byte;
        if (packet->size <= GDB_PACKET_LIMIT)
            buffer_add_byte(packet, byte);
    }
    uint8_t digits[2];
    uint64_t check = 0;
    return next_byte(link, &digits[0]) && next_byte(link, &digits[1]) &&
           number_parse((const char *)digits, sizeof digits, HEXADECIMAL, &check) && check == sum &&
           packet->size <= GDB_PACKET_LIMIT;
}

bool gdb_link_receive(GdbLink *link, Buffer *packet) {
    for (uint8_t byte = 0; next_byte(link, &byte);) {
        if (byte == '-') {
            transmit(link, link->sent.bytes, link->sent.size);
        } else if (byte == '$') {
            bool sound = read_packet(link, packet);
            transmit(link, sound ? "+" : "-", 1);
            if (sound)
                return true;
        }
    }
    return false;
}

void gdb_link_send(GdbLink *link, const char *contents) {
    uint8_t sum = 0;
    for (const char *at = contents; *at != '\0'; at++)
        sum += (uint8_t)*at;
    link->sent.size = 0;
    buffer_printf(&link->sent, "$%s#%02x", contents, sum);
    transmit(link, link->sent.bytes, link->sent.size);
}

bool gdb_link_interrupted(GdbLink *link) {
    struct pollfd input = {.fd = link->descriptor, .events = POLLIN};
    while (!link->closed && (link->position < link->received.size || poll(&input, 1, 0) > 0)) {
        uint8_t byte = 0;
        if (next_byte(link, &byte) && byte == BREAK_CHARACTER)
            return true;
    }
    return link->closed;
}

void gdb_link_close(GdbLink *link) {
    if (link->descriptor >= 0) {
        /* GDB has still to acknowledge the last packet, and would find the pipe broken. */
        struct pollfd input = {.fd = link->descriptor, .events = POLLIN};
        uint8_t byte = 0;
        if (poll(&input, 1, FAREWELL_MILLISECONDS) > 0)
            next_byte(link, &byte);
        close(link->descriptor);
    }
    buffer_free(&link->received);
    buffer_free(&link->sent);
}
