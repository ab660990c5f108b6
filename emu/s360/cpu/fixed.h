/* Fixed-point arithmetic: loads, stores, add, subtract, compare, multiply, divide and shifts. */
#pragma once

#include "emu/s360/cpu/instruction.h"

/* An even-odd pair of registers as one number. */
INLINE uint64_t pair_get(const Cpu *cpu, uint32_t even) {
    return (uint64_t)cpu->gpr[even] << 32 | cpu->gpr[even + 1];
}

INLINE void pair_set(Cpu *cpu, uint32_t even, uint64_t value) {
    cpu->gpr[even] = (uint32_t)(value >> 32);
    cpu->gpr[even + 1] = (uint32_t)value;
}

/* How many places a shift instruction shifts: the low six bits of its address. */
INLINE uint32_t shift_count(const Cpu *cpu, const Op *op) {
    return based_address(cpu, op) % 64;
}

INLINE Exception fixed_overflow(Cpu *cpu) {
    condition_set(cpu, 3);
    return if_unmasked(cpu, PSW_FIXED_OVERFLOW, EXCEPTION_FIXED_OVERFLOW);
}

/* Puts a signed result in a register and sets the condition code from it. */
INLINE Exception fixed_result(Cpu *cpu, uint32_t r1, int32_t result, bool overflow) {
    cpu->gpr[r1] = (uint32_t)result;
    if (UNLIKELY(overflow))
        return fixed_overflow(cpu);
    condition_from_sign(cpu, result);
    return EXCEPTION_NONE;
}

INLINE Exception fixed_load(Cpu *cpu, uint32_t r1, uint32_t operand) {
    cpu->gpr[r1] = operand;
    return EXCEPTION_NONE;
}

INLINE Exception fixed_load_and_test(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return fixed_result(cpu, r1, (int32_t)operand, false);
}

INLINE Exception fixed_load_complement(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return fixed_result(cpu, r1, (int32_t)(0 - operand), (int32_t)operand == INT32_MIN);
}

INLINE Exception fixed_load_positive(Cpu *cpu, uint32_t r1, uint32_t operand) {
    uint32_t result = (int32_t)operand < 0 ? 0 - operand : operand;
    return fixed_result(cpu, r1, (int32_t)result, (int32_t)operand == INT32_MIN);
}

INLINE Exception fixed_load_negative(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return fixed_load_and_test(cpu, r1, (int32_t)operand > 0 ? 0 - operand : operand);
}

INLINE Exception fixed_add(Cpu *cpu, uint32_t r1, uint32_t operand) {
    int32_t sum = 0;
    bool overflow = __builtin_add_overflow((int32_t)cpu->gpr[r1], (int32_t)operand, &sum);
    return fixed_result(cpu, r1, sum, overflow);
}

INLINE Exception fixed_subtract(Cpu *cpu, uint32_t r1, uint32_t operand) {
    int32_t difference = 0;
    bool overflow = __builtin_sub_overflow((int32_t)cpu->gpr[r1], (int32_t)operand, &difference);
    return fixed_result(cpu, r1, difference, overflow);
}

/* The code of a logical sum has the carry in its left bit and "not zero" in its right. */
INLINE Exception fixed_logical_result(Cpu *cpu, uint32_t r1, uint32_t result, bool carry) {
    cpu->gpr[r1] = result;
    condition_set(cpu, 2U * carry + (result != 0));
    return EXCEPTION_NONE;
}

INLINE Exception fixed_add_logical(Cpu *cpu, uint32_t r1, uint32_t operand) {
    uint32_t sum = cpu->gpr[r1] + operand;
    return fixed_logical_result(cpu, r1, sum, sum < operand);
}

INLINE Exception fixed_subtract_logical(Cpu *cpu, uint32_t r1, uint32_t operand) {
    return fixed_logical_result(cpu, r1, cpu->gpr[r1] - operand, cpu->gpr[r1] >= operand);
}

INLINE Exception fixed_compare(Cpu *cpu, uint32_t r1, uint32_t operand) {
    condition_from_sign(cpu, (int64_t)(int32_t)cpu->gpr[r1] - (int32_t)operand);
    return EXCEPTION_NONE;
}

INLINE Exception fixed_multiply(Cpu *cpu, uint32_t r1, uint32_t operand) {
    pair_set(cpu, r1, (uint64_t)((int64_t)(int32_t)cpu->gpr[r1 + 1] * (int32_t)operand));
    return EXCEPTION_NONE;
}

INLINE Exception fixed_multiply_halfword(Cpu *cpu, uint32_t r1, uint32_t operand) {
    cpu->gpr[r1] *= operand;
    return EXCEPTION_NONE;
}

INLINE Exception fixed_divide(Cpu *cpu, uint32_t r1, uint32_t operand) {
    int64_t dividend = (int64_t)pair_get(cpu, r1);
    int64_t divisor = (int32_t)operand;
    if (UNLIKELY(divisor == 0))
        return exception_because(cpu, EXCEPTION_FIXED_DIVIDE, CAUSE_ZERO_DIVISOR, 0);
    /* No divisor brings the most negative dividend into range, and -1 would trap the host. */
    if (UNLIKELY(dividend == INT64_MIN || dividend / divisor != (int32_t)(dividend / divisor)))
        return EXCEPTION_FIXED_DIVIDE;
    cpu->gpr[r1] = (uint32_t)(dividend % divisor);
    cpu->gpr[r1 + 1] = (uint32_t)(dividend / divisor);
    return EXCEPTION_NONE;
}

WITH_REGISTER(LR, fixed_load)
WITH_WORD(L, fixed_load)
WITH_HALFWORD(LH, fixed_load)
WITH_REGISTER(LTR, fixed_load_and_test)
WITH_REGISTER(LCR, fixed_load_complement)
WITH_REGISTER(LPR, fixed_load_positive)
WITH_REGISTER(LNR, fixed_load_negative)
WITH_REGISTER(AR, fixed_add)
WITH_WORD(A, fixed_add)
WITH_HALFWORD(AH, fixed_add)
WITH_REGISTER(ALR, fixed_add_logical)
WITH_WORD(AL, fixed_add_logical)
WITH_REGISTER(SR, fixed_subtract)
WITH_WORD(S, fixed_subtract)
WITH_HALFWORD(SH, fixed_subtract)
WITH_REGISTER(SLR, fixed_subtract_logical)
WITH_WORD(SL, fixed_subtract_logical)
WITH_REGISTER(CR, fixed_compare)
WITH_WORD(C, fixed_compare)
WITH_HALFWORD(CH, fixed_compare)
WITH_REGISTER(MR, fixed_multiply)
WITH_WORD(M, fixed_multiply)
WITH_HALFWORD(MH, fixed_multiply_halfword)
WITH_REGISTER(DR, fixed_divide)
WITH_WORD(D, fixed_divide)
WITH_HALFWORD_IMMEDIATE(LHI, fixed_load)
WITH_HALFWORD_IMMEDIATE(AHI, fixed_add)
WITH_HALFWORD_IMMEDIATE(CHI, fixed_compare)
WITH_HALFWORD_IMMEDIATE(MHI, fixed_multiply_halfword)

INLINE INSTRUCTION(ST) {
    uint32_t address = indexed_address(cpu, op);
    TRY(check_aligned(cpu, address, WORD, STORAGE_STORE));
    store_be32(cpu->storage.bytes + address, cpu->gpr[op->r1]);
    return stored_aligned(cpu, address, WORD);
}

INLINE INSTRUCTION(STH) {
    uint32_t address = indexed_address(cpu, op);
    TRY(check_aligned(cpu, address, HALFWORD, STORAGE_STORE));
    store_be16(cpu->storage.bytes + address, (uint16_t)cpu->gpr[op->r1]);
    return stored_aligned(cpu, address, HALFWORD);
}

/* How many registers LM or STM moves: from R1 to R3, with 0 following 15. */
INLINE uint32_t register_count(const Op *op) {
    return (16U + op->r3 - op->r1) % 16 + 1;
}

INLINE INSTRUCTION(LM) {
    uint32_t address = based_address(cpu, op);
    uint32_t count = register_count(op);
    TRY(check_words(cpu, address, count, STORAGE_FETCH));
    for (uint32_t i = 0; i < count; i++)
        cpu->gpr[(op->r1 + i) % 16] = load_be32(byte_at(cpu, address + i * WORD));
    return EXCEPTION_NONE;
}

INLINE INSTRUCTION(STM) {
    uint32_t address = based_address(cpu, op);
    uint32_t count = register_count(op);
    TRY(check_words(cpu, address, count, STORAGE_STORE));
    for (uint32_t i = 0; i < count; i++)
        store_be32(byte_at(cpu, address + i * WORD), cpu->gpr[(op->r1 + i) % 16]);
    return stored_field(cpu, address, count * WORD);
}

/* Shifts the 63 bits below the sign left. It overflows if a bit unlike the sign leaves. */
INLINE int64_t shift_left_signed(int64_t value, uint32_t count, bool *overflow) {
    int64_t shifted = (int64_t)((uint64_t)value << count);
    *overflow = shifted >> count != value;
    return (value & INT64_MIN) | (shifted & INT64_MAX);
}

INLINE INSTRUCTION(SLA) {
    bool overflow = false;
    int64_t value = (int64_t)((uint64_t)cpu->gpr[op->r1] << 32);
    int64_t result = shift_left_signed(value, shift_count(cpu, op), &overflow);
    return fixed_result(cpu, op->r1, (int32_t)(result >> 32), overflow);
}

INLINE INSTRUCTION(SRA) {
    int64_t value = (int32_t)cpu->gpr[op->r1];
    return fixed_result(cpu, op->r1, (int32_t)(value >> shift_count(cpu, op)), false);
}

/* The same as fixed_result, for a pair of registers. */
INLINE Exception fixed_pair_result(Cpu *cpu, uint32_t r1, int64_t result, bool overflow) {
    pair_set(cpu, r1, (uint64_t)result);
    condition_from_sign(cpu, (result > 0) - (result < 0));
    return overflow ? fixed_overflow(cpu) : EXCEPTION_NONE;
}

INLINE INSTRUCTION(SLDA) {
    bool overflow = false;
    int64_t value = (int64_t)pair_get(cpu, op->r1);
    int64_t result = shift_left_signed(value, shift_count(cpu, op), &overflow);
    return fixed_pair_result(cpu, op->r1, result, overflow);
}

INLINE INSTRUCTION(SRDA) {
    int64_t value = (int64_t)pair_get(cpu, op->r1);
    return fixed_pair_result(cpu, op->r1, value >> shift_count(cpu, op), false);
}
