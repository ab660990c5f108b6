/* Reads a supervisor's notice. */
#include "emu/s360/system/notice.h"

#include "emu/s360/cpu/peek.h"

bool notice_is_there(const System360 *system) {
    return peek_notice(&system->cpu);
}

uint32_t notice_word(const System360 *system, uint32_t offset) {
    return notice_is_there(system) ? load_be32(system->cpu.storage.bytes + LOCATION_NOTICE + offset)
                                   : 0;
}

Supervisor notice_supervisor(const void *machine) {
    if (!notice_is_there(machine))
        return (Supervisor){0};
    return (Supervisor){LOCATION_NOTICE, notice_word(machine, NOTICE_END),
                        notice_word(machine, NOTICE_DUMPS), notice_word(machine, NOTICE_DUMPS_END)};
}

bool notice_add_text(const System360 *system, uint32_t offset, Buffer *text) {
    uint32_t address = notice_word(system, offset);
    uint8_t bytes[UINT8_MAX];
    uint8_t length = address != 0 ? peek_byte(&system->cpu, address) : 0;
    peek_bytes(&system->cpu, address + 1, bytes, length);
    codepage_add_utf8(CODEPAGE_037, text, bytes, length, '.');
    return length > 0;
}
