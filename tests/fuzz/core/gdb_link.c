/* Any bytes, as what arrives on a connection from GDB. */
#include "emu/core/host/gdb_link.h"

#include <fcntl.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    GdbLink link = {.descriptor = open("/dev/null", O_RDWR), .pace = &(Pacer){.terminated = false}};
    buffer_add(&link.received, bytes, size);
    Buffer packet = {0};
    while (gdb_link_receive(&link, &packet))
        gdb_link_send(&link, buffer_text(&packet));
    buffer_free(&packet);
    gdb_link_close(&link);
    return 0;
}
