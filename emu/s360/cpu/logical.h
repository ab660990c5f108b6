/* Logical operations on registers and single bytes. Those on fields are in characters.c. */
#pragma once

#include "emu/s360/cpu/fixed.h"
#include "emu/s360/cpu/instruction.h"

INLINE Exception logical_result(Cpu *cpu, uint32_t r1, uint32_t result) {
    cpu->gpr[r1] = result;
    condition_from_bits(cpu, result);
    return EXCEPTION_NONE;
}

INLINE Exception logical_and(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return logical_result(cpu, r1, cpu->gpr[r1] & operand);
}

INLINE Exception logical_or(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return logical_result(cpu, r1, cpu->gpr[r1] | operand);
}

INLINE Exception logical_exclusive_or(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return logical_result(cpu, r1, cpu->gpr[r1] ^ operand);
}

INLINE Exception logical_compare(Cpu *cpu, uint32_t r1, uint32_t operand) {
    condition_from_sign(cpu, (int64_t)cpu->gpr[r1] - operand);
    return EXCEPTION_NONE;
}

WITH_REGISTER(NR, logical_and)
WITH_WORD(N, logical_and)
WITH_REGISTER(OR, logical_or)
WITH_WORD(O, logical_or)
WITH_REGISTER(XR, logical_exclusive_or)
WITH_WORD(X, logical_exclusive_or)
WITH_REGISTER(CLR, logical_compare)
WITH_WORD(CL, logical_compare)

INLINE INSTRUCTION(LA) {
    return fixed_load(cpu, op->r1, indexed_address(cpu, op));
}

INLINE INSTRUCTION(IC) {
    uint32_t address = indexed_address(cpu, op);
    TRY(check_aligned(cpu, address, BYTE, STORAGE_FETCH));
    return fixed_load(cpu, op->r1, (cpu->gpr[op->r1] & ~0xFFU) | cpu->storage.bytes[address]);
}

INLINE Exception store_byte(Cpu *cpu, uint32_t address, uint8_t byte) {
    TRY(check_aligned(cpu, address, BYTE, STORAGE_STORE));
    cpu->storage.bytes[address] = byte;
    return stored_aligned(cpu, address, BYTE);
}

INLINE INSTRUCTION(STC) {
    return store_byte(cpu, indexed_address(cpu, op), (uint8_t)cpu->gpr[op->r1]);
}

INLINE INSTRUCTION(MVI) {
    return store_byte(cpu, based_address(cpu, op), op->immediate);
}

/* Defines an instruction that combines a byte of storage with its immediate byte. */
#define WITH_IMMEDIATE(mnemonic, assignment)                                                       \
    INLINE INSTRUCTION(mnemonic) {                                                                 \
        uint32_t address = based_address(cpu, op);                                                 \
        TRY(check_aligned(cpu, address, BYTE, STORAGE_STORE));                                     \
        condition_from_bits(cpu, cpu->storage.bytes[address] assignment op->immediate);            \
        return stored_aligned(cpu, address, BYTE);                                                 \
    }

WITH_IMMEDIATE(NI, &=)
WITH_IMMEDIATE(OI, |=)
WITH_IMMEDIATE(XI, ^=)

INLINE INSTRUCTION(CLI) {
    uint32_t address = based_address(cpu, op);
    TRY(check_aligned(cpu, address, BYTE, STORAGE_FETCH));
    condition_from_sign(cpu, (int64_t)cpu->storage.bytes[address] - op->immediate);
    return EXCEPTION_NONE;
}

INLINE INSTRUCTION(TM) {
    uint32_t address = based_address(cpu, op);
    TRY(check_aligned(cpu, address, BYTE, STORAGE_FETCH));
    uint32_t selected = cpu->storage.bytes[address] & op->immediate;
    condition_set(cpu, selected == 0 ? 0 : selected == op->immediate ? 3 : 1);
    return EXCEPTION_NONE;
}

/* Unlike TM, these tell by the code whether the first of mixed bits is a one. */
INLINE Exception test_half(Cpu *cpu, uint32_t half, uint32_t mask) {
    uint32_t selected = half & mask;
    condition_set(cpu, selected == 0                  ? 0
                       : selected == mask             ? 3
                       : selected > (mask ^ selected) ? 2
                                                      : 1);
    return EXCEPTION_NONE;
}

INLINE INSTRUCTION(TMLH) {
    return test_half(cpu, cpu->gpr[op->r1] >> 16, op->halfword);
}

INLINE INSTRUCTION(TMLL) {
    return test_half(cpu, cpu->gpr[op->r1], op->halfword);
}

INLINE INSTRUCTION(TS) {
    uint32_t address = based_address(cpu, op);
    TRY(check_aligned(cpu, address, BYTE, STORAGE_STORE));
    condition_set(cpu, cpu->storage.bytes[address] >> 7);
    cpu->storage.bytes[address] = 0xFF;
    return stored_aligned(cpu, address, BYTE);
}

INLINE INSTRUCTION(SLL) {
    return fixed_load(cpu, op->r1, (uint32_t)((uint64_t)cpu->gpr[op->r1] << shift_count(cpu, op)));
}

INLINE INSTRUCTION(SRL) {
    return fixed_load(cpu, op->r1, (uint32_t)((uint64_t)cpu->gpr[op->r1] >> shift_count(cpu, op)));
}

INLINE INSTRUCTION(SLDL) {
    pair_set(cpu, op->r1, pair_get(cpu, op->r1) << shift_count(cpu, op));
    return EXCEPTION_NONE;
}

INLINE INSTRUCTION(SRDL) {
    pair_set(cpu, op->r1, pair_get(cpu, op->r1) >> shift_count(cpu, op));
    return EXCEPTION_NONE;
}
