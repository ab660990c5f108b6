/* Turns System/360 machine instructions back into assembler statements. */
#pragma once

#include "lib/isa/s360.h"

/* Room for the longest statement, and for its operands alone. */
enum { S360_TEXT_SIZE = 48, S360_OPERANDS_SIZE = 36 };

/* A storage operand. */
typedef struct {
    uint16_t displacement;
    uint8_t base;
    uint8_t index;
} S360Address;

/* An instruction taken apart. */
typedef struct {
    const S360Instruction *instruction;
    const char *mnemonic;              /* the extended one, where there is one */
    char operands[S360_OPERANDS_SIZE]; /* with explicit bases, as in 1,12(0,15) */
    uint32_t length;
    uint8_t first;  /* bits 8-11 */
    uint8_t second; /* bits 12-15 */
    S360Address addresses[2];
    size_t address_count;
    bool assembles; /* an assembler accepts the statement and makes these very bytes of it */
} S360Statement;

/* Takes apart the instruction at `bytes`. False if there is none, or `size` cuts it short. */
bool s360_take_apart(const uint8_t *bytes, size_t size, S360Arch arch, S360Statement *statement);

/* Writes the instruction at `bytes` as "L     1,12(0,15)", or as a DC if the architecture has no
 * such instruction. Returns how many of the `size` bytes it took. */
size_t s360_disassemble(const uint8_t *bytes, size_t size, S360Arch arch,
                        char text[S360_TEXT_SIZE]);
