/* Branches, and SPM. Each branch works out its address before it changes a register. */
#pragma once

#include "emu/s360/cpu/instruction.h"

/* Where a branch instruction stands, and where it leads. */
typedef struct {
    uint32_t next;   /* the address of the following instruction */
    uint32_t ilc;    /* its own length in halfwords, or that of the EX that named it */
    uint32_t own;    /* its own address, even under EX, from which a relative branch counts */
    uint32_t target; /* set by the branch */
} Branch;

/* The meaning of a branch: it returns whether the branch is taken. */
#define BRANCH(mnemonic) INLINE bool branch_##mnemonic(Cpu *cpu, const Op *op, Branch *branch)

/* Takes the address from R2, and tells whether there is one: register 0 means "do not branch". */
INLINE bool target_in_register(const Cpu *cpu, const Op *op, Branch *branch) {
    branch->target = cpu->gpr[op->r2] & S360_ADDRESS_MASK;
    return op->r2 != 0;
}

/* The right half of the PSW, which a branch and link saves. */
INLINE uint32_t link_word(const Cpu *cpu, const Branch *branch) {
    return branch->ilc << 30 | (uint32_t)condition_code(cpu) << 28 |
           (uint32_t)cpu->psw.program_mask << 24 | (branch->next & S360_ADDRESS_MASK);
}

/* Adds the increment in R3 to R1, and compares the sum with the odd register of R3's pair. */
INLINE bool index_is_high(Cpu *cpu, const Op *op) {
    int32_t comparand = (int32_t)cpu->gpr[op->r3 | 1];
    cpu->gpr[op->r1] += cpu->gpr[op->r3];
    return (int32_t)cpu->gpr[op->r1] > comparand;
}

BRANCH(BC) {
    branch->target = indexed_address(cpu, op);
    return condition_is_selected(cpu, op->mask);
}

BRANCH(BCR) {
    return target_in_register(cpu, op, branch) && condition_is_selected(cpu, op->mask);
}

BRANCH(BAL) {
    branch->target = indexed_address(cpu, op);
    cpu->gpr[op->r1] = link_word(cpu, branch);
    return true;
}

BRANCH(BALR) {
    bool taken = target_in_register(cpu, op, branch);
    cpu->gpr[op->r1] = link_word(cpu, branch);
    return taken;
}

BRANCH(BCT) {
    branch->target = indexed_address(cpu, op);
    return --cpu->gpr[op->r1] != 0;
}

BRANCH(BCTR) {
    bool has_target = target_in_register(cpu, op, branch);
    return --cpu->gpr[op->r1] != 0 && has_target;
}

BRANCH(BXH) {
    branch->target = based_address(cpu, op);
    return index_is_high(cpu, op);
}

BRANCH(BXLE) {
    branch->target = based_address(cpu, op);
    return !index_is_high(cpu, op);
}

BRANCH(BAS) {
    branch->target = indexed_address(cpu, op);
    cpu->gpr[op->r1] = branch->next & S360_ADDRESS_MASK;
    return true;
}

BRANCH(BASR) {
    bool taken = target_in_register(cpu, op, branch);
    cpu->gpr[op->r1] = branch->next & S360_ADDRESS_MASK;
    return taken;
}

INLINE void target_at_distance(const Op *op, Branch *branch) {
    branch->target = (branch->own + 2 * (uint32_t)(int16_t)op->halfword) & S360_ADDRESS_MASK;
}

BRANCH(BRC) {
    target_at_distance(op, branch);
    return condition_is_selected(cpu, op->mask);
}

BRANCH(BRAS) {
    target_at_distance(op, branch);
    cpu->gpr[op->r1] = branch->next & S360_ADDRESS_MASK;
    return true;
}

BRANCH(BRCT) {
    target_at_distance(op, branch);
    return --cpu->gpr[op->r1] != 0;
}

BRANCH(BRXH) {
    target_at_distance(op, branch);
    return index_is_high(cpu, op);
}

BRANCH(BRXLE) {
    target_at_distance(op, branch);
    return !index_is_high(cpu, op);
}

/* The one other instruction that a problem program may change the PSW with. */
INLINE INSTRUCTION(SPM) {
    condition_set(cpu, cpu->gpr[op->r1] >> 28 & 3);
    cpu->psw.program_mask = cpu->gpr[op->r1] >> 24 & 0xF;
    return EXCEPTION_NONE;
}
