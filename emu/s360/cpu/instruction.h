/* What every instruction's meaning is written with.
 *
 * A meaning is a function named after the mnemonic. It stands once, and both the fast path and the
 * single step are generated from the instruction table to call it. By then the instruction has been
 * decoded, and its register numbers are known to be allowed. */
#pragma once

#include "emu/s360/cpu/condition.h"
#include "emu/s360/cpu/cpu.h"
#include "emu/s360/cpu/hints.h"
#include "emu/s360/cpu/operand.h"

/* The meaning of an instruction that goes on to the next one, unless it returns an exception. */
#define INSTRUCTION(mnemonic) Exception execute_##mnemonic(Cpu *cpu, const Op *op)

/* Each of these defines an instruction as operation(cpu, r1, second operand). */
#define WITH_REGISTER(mnemonic, operation)                                                         \
    INLINE INSTRUCTION(mnemonic) {                                                                 \
        return operation(cpu, op->r1, cpu->gpr[op->r2]);                                           \
    }

#define WITH_WORD(mnemonic, operation)                                                             \
    INLINE INSTRUCTION(mnemonic) {                                                                 \
        uint32_t address = indexed_address(cpu, op);                                               \
        TRY(check_aligned(cpu, address, WORD, STORAGE_FETCH));                                     \
        return operation(cpu, op->r1, load_be32(cpu->storage.bytes + address));                    \
    }

#define WITH_HALFWORD(mnemonic, operation)                                                         \
    INLINE INSTRUCTION(mnemonic) {                                                                 \
        uint32_t address = indexed_address(cpu, op);                                               \
        TRY(check_aligned(cpu, address, HALFWORD, STORAGE_FETCH));                                 \
        return operation(cpu, op->r1, (uint32_t)(int16_t)load_be16(cpu->storage.bytes + address)); \
    }

#define WITH_HALFWORD_IMMEDIATE(mnemonic, operation)                                               \
    INLINE INSTRUCTION(mnemonic) {                                                                 \
        return operation(cpu, op->r1, (uint32_t)(int16_t)op->halfword);                            \
    }

/* The exception, if the program mask has this bit on. */
INLINE Exception if_unmasked(const Cpu *cpu, uint8_t mask_bit, Exception exception) {
    return (cpu->psw.program_mask & mask_bit) != 0 ? exception : EXCEPTION_NONE;
}

/* Puts an address in a register and leaves its high byte alone. */
INLINE void set_address_bits(Cpu *cpu, uint32_t number, uint32_t address) {
    cpu->gpr[number] = (cpu->gpr[number] & 0xFF000000U) | (address & S360_ADDRESS_MASK);
}
