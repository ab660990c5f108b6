/* Storage operands: their addresses, the checks before they are used, and what follows a store.
 * An instruction checks an operand, works on cpu->storage.bytes, and reports what it stored. */
#pragma once

#include <string.h>

#include "emu/s360/cpu/cpu.h"
#include "emu/s360/cpu/hints.h"
#include "lib/base/bytes.h"

enum { BYTE = 1, HALFWORD = 2, WORD = 4, DOUBLEWORD = 8 };

/* Leaves the calling function if a step of it meets an exception. */
#define TRY(step)                                                                                  \
    do {                                                                                           \
        Exception met = (step);                                                                    \
        if (UNLIKELY(met != EXCEPTION_NONE)) {                                                     \
            return met;                                                                            \
        }                                                                                          \
    } while (0)

/* Notes the cause of an exception for the post-mortem, and returns the exception. */
INLINE Exception exception_because(Cpu *cpu, Exception exception, Cause cause, uint32_t operand) {
    cpu->raised.cause = cause;
    cpu->raised.operand = operand;
    return exception;
}

/* Sets cpu->unchecked from the PSW's key, the storage keys and whether a loop is being watched. */
void operand_limits_update(Cpu *cpu);

/* Checks that every byte of an operand exists and is open to the PSW's key. */
Exception operand_check_fully(Cpu *cpu, uint32_t address, uint32_t length, StorageAccess access);

/* Checks an operand that is off its boundary, which only the later machines allow. */
Exception operand_check_unaligned(Cpu *cpu, uint32_t address, uint32_t length,
                                  StorageAccess access);

/* Forgets the instructions in an operand that has been stored. */
void operand_forget_code(Cpu *cpu, uint32_t address, uint32_t length);

/* The address D(B) of the first or only storage operand. */
INLINE uint32_t based_address(const Cpu *cpu, const Op *op) {
    return (cpu->gpr[op->base] + op->displacement) & S360_ADDRESS_MASK;
}

/* The address D2(X2,B2) in an RX instruction. */
INLINE uint32_t indexed_address(const Cpu *cpu, const Op *op) {
    uint32_t address = cpu->gpr[op->base] + op->displacement;
    if (UNLIKELY(op->x2 != ZERO_REGISTER))
        address += cpu->gpr[op->x2];
    return address & S360_ADDRESS_MASK;
}

/* The address D2(B2) in an SS instruction. */
INLINE uint32_t second_address(const Cpu *cpu, const Op *op) {
    return (cpu->gpr[op->base2] + op->displacement2) & S360_ADDRESS_MASK;
}

/* A byte of storage. After the highest address comes 0. */
INLINE uint8_t *byte_at(const Cpu *cpu, uint32_t address) {
    return &cpu->storage.bytes[address & S360_ADDRESS_MASK];
}

/* Whether an operand runs from the highest address on to 0. */
INLINE bool field_wraps(uint32_t address, uint32_t length) {
    return address + length > S360_STORAGE_LIMIT;
}

/* Whether an operand is known to be usable, and to lie in one piece, without a look at the keys. */
INLINE bool field_is_open(const Cpu *cpu, uint32_t address, uint32_t length, StorageAccess access) {
    return address + length <= cpu->unchecked[access];
}

/* Whether a store lies in blocks that are known to have the PSW's key. */
INLINE bool store_is_own(const Cpu *cpu, uint32_t address, uint32_t length, StorageAccess access) {
    return access == STORAGE_STORE &&
           (uint64_t)(address - cpu->own.start) + length <= cpu->own.size;
}

/* Checks an operand that may lie on any boundary. */
INLINE Exception check_field(Cpu *cpu, uint32_t address, uint32_t length, StorageAccess access) {
    if (LIKELY(field_is_open(cpu, address, length, access)) ||
        store_is_own(cpu, address, length, access))
        return EXCEPTION_NONE;
    return operand_check_fully(cpu, address, length, access);
}

/* Checks that an address is a multiple of `size`. */
INLINE Exception check_boundary(Cpu *cpu, uint32_t address, uint32_t size) {
    if (UNLIKELY(address % size != 0))
        return exception_because(cpu, EXCEPTION_SPECIFICATION, CAUSE_BOUNDARY, address);
    return EXCEPTION_NONE;
}

/* Checks a byte, halfword, word or doubleword, which on System/360 must be on its own boundary. */
INLINE Exception check_aligned(Cpu *cpu, uint32_t address, uint32_t size, StorageAccess access) {
    if (UNLIKELY(address % size != 0))
        return operand_check_unaligned(cpu, address, size, access);
    if (LIKELY(address < cpu->unchecked[access]) || store_is_own(cpu, address, size, access))
        return EXCEPTION_NONE;
    return operand_check_fully(cpu, address, size, access);
}

/* The same for one that must be on its boundary on every machine. */
INLINE Exception check_on_boundary(Cpu *cpu, uint32_t address, uint32_t size,
                                   StorageAccess access) {
    TRY(check_boundary(cpu, address, size));
    return check_aligned(cpu, address, size, access);
}

/* Checks the words of LM or STM. */
INLINE Exception check_words(Cpu *cpu, uint32_t address, uint32_t count, StorageAccess access) {
    if (UNLIKELY(address % WORD != 0))
        return operand_check_unaligned(cpu, address, count * WORD, access);
    return check_field(cpu, address, count * WORD, access);
}

/* Follows the store of a byte, halfword, word or doubleword. */
INLINE Exception stored_aligned(Cpu *cpu, uint32_t address, uint32_t size) {
    uint64_t marks = 0;
    memcpy(&marks, cpu->storage.is_code + address, size);
    if (UNLIKELY(marks != 0))
        operand_forget_code(cpu, address, size);
    return EXCEPTION_NONE;
}

/* Whether any of these bytes, which do not wrap, is marked as code. */
INLINE bool field_holds_code(const Cpu *cpu, uint32_t address, uint32_t length) {
    const uint8_t *is_code = cpu->storage.is_code + address;
    if (length <= DOUBLEWORD)
        return load_be64(is_code) >> (8 * (DOUBLEWORD - length)) != 0;
    uint64_t marks = 0;
    uint64_t more = 0;
    memcpy(&marks, is_code + length - DOUBLEWORD, DOUBLEWORD);
    for (uint32_t i = 0; i + DOUBLEWORD < length; i += DOUBLEWORD) {
        memcpy(&more, is_code + i, DOUBLEWORD);
        marks |= more;
    }
    return marks != 0;
}

/* Follows the store of any other operand. */
INLINE Exception stored_field(Cpu *cpu, uint32_t address, uint32_t length) {
    if (UNLIKELY(field_wraps(address, length) || field_holds_code(cpu, address, length)))
        operand_forget_code(cpu, address, length);
    return EXCEPTION_NONE;
}
