/* Looking at storage that may not exist, with no effect on the machine. */
#pragma once

#include <string.h>

#include "emu/s360/cpu/cpu.h"
#include "lib/isa/s360_notice.h"

/* The byte at an address, or 0 beyond the end of storage. */
static inline uint8_t peek_byte(const Cpu *cpu, uint32_t address) {
    address &= S360_ADDRESS_MASK;
    return address < cpu->storage.size ? cpu->storage.bytes[address] : 0;
}

/* Copies several. */
static inline void peek_bytes(const Cpu *cpu, uint32_t address, uint8_t *bytes, uint32_t length) {
    for (uint32_t i = 0; i < length; i++)
        bytes[i] = peek_byte(cpu, address + i);
}

/* The CCW at an address. */
static inline Ccw peek_ccw(const Cpu *cpu, uint32_t address) {
    uint8_t bytes[CCW_SIZE];
    peek_bytes(cpu, address, bytes, CCW_SIZE);
    return ccw_decode(bytes);
}

/* Whether a supervisor has left its notice. */
static inline bool peek_notice(const Cpu *cpu) {
    return memcmp(cpu->storage.bytes + LOCATION_NOTICE, NOTICE_MARK, strlen(NOTICE_MARK)) == 0;
}

/* The instructions that a program can use: the machine's, and ASSIST's if it has a supervisor. */
static inline S360Arch peek_arch(const Cpu *cpu) {
    return peek_notice(cpu) ? S360_ARCH_ASSIST : cpu->config.arch;
}
