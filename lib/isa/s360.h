/* The System/360 instruction table: looking instructions up by mnemonic and by operation code. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lib/isa/s360_table.h"

/* The longest instruction, in bytes. */
enum { S360_LONGEST_INSTRUCTION = 6 };

/* Each instruction's place in the table: S360_AR, S360_MVC and so on. System/360's come first. */
#define S360_ID(mnemonic, ...) S360_##mnemonic,
typedef enum { ALL_INSTRUCTIONS(S360_ID) S360_ID_COUNT } S360Id;
#undef S360_ID

/* The architecture that introduced an instruction. Each includes those before it. */
typedef enum { S360_ARCH_360, S360_ARCH_370, S360_ARCH_390, S360_ARCH_ASSIST } S360Arch;

/* The first byte of XDUMP when it has no operands, and so dumps the registers. */
enum { XDUMP_OF_REGISTERS = 0xE1 };

/* The machine format, together with the way its operands are written. */
typedef enum {
    S360_FORM_RR,       /* R1,R2 */
    S360_FORM_RR_R1,    /* R1 */
    S360_FORM_RR_I,     /* I, which fills the second byte */
    S360_FORM_RX,       /* R1,D2(X2,B2) */
    S360_FORM_RS,       /* R1,R3,D2(B2) */
    S360_FORM_RS_SHIFT, /* R1,D2(B2) */
    S360_FORM_SI,       /* D1(B1),I2 */
    S360_FORM_S,        /* D1(B1); the second byte is zero, or the rest of a two-byte opcode */
    S360_FORM_S_NONE,   /* no operands; four bytes long */
    S360_FORM_SS_L,     /* D1(L,B1),D2(B2) */
    S360_FORM_SS_LL,    /* D1(L1,B1),D2(L2,B2) */
    S360_FORM_SS_LI,    /* D1(L1,B1),D2(B2),I3; I3 stands where L2 would */
    S360_FORM_RI,       /* R1,I2; the operation code goes on in bits 12-15 */
    S360_FORM_RI_MASK,  /* the same, where I2 has no sign */
    S360_FORM_RI_JUMP,  /* R1,S2, which is held as a distance in halfwords */
    S360_FORM_RSI,      /* R1,R3,S2, held in the same way */
    S360_FORM_AREA,     /* D1(X1,B1),L; the operation code goes on in bits 8-11 */
} S360Form;

/* The part of the instruction set that a machine must have installed. */
typedef enum {
    S360_FEATURE_STANDARD,
    S360_FEATURE_DECIMAL,
    S360_FEATURE_FLOATING,
    S360_FEATURE_PROTECTION,
    S360_FEATURE_DIRECT_CONTROL,
} S360Feature;

/* What a four-bit register field may hold. */
typedef enum {
    S360_REGISTER_NONE,     /* the instruction has no such field */
    S360_REGISTER_GENERAL,  /* any general register */
    S360_REGISTER_PAIR,     /* the even register of an even-odd pair */
    S360_REGISTER_FLOAT,    /* floating-point register 0, 2, 4 or 6 */
    S360_REGISTER_EXTENDED, /* floating-point register 0 or 4 */
    S360_REGISTER_CONTROL,  /* any control register */
    S360_REGISTER_MASK,     /* a mask, not a register */
} S360Register;

/* Bits that describe an instruction's behaviour. */
enum {
    S360_TRAIT_PLAIN = 0,
    S360_TRAIT_CC = 1,         /* sets the condition code */
    S360_TRAIT_BRANCH = 2,     /* its last operand is a branch address */
    S360_TRAIT_PRIVILEGED = 4, /* allowed only in the supervisor state */
    S360_TRAIT_SPECIAL = 8,    /* SVC and EX pass control without branching; STCK needs the time */
    S360_TRAIT_PRIVILEGED_CC = S360_TRAIT_PRIVILEGED | S360_TRAIT_CC,
    S360_TRAIT_SPECIAL_CC = S360_TRAIT_SPECIAL | S360_TRAIT_CC,
};

/* One row of the table. */
typedef struct {
    const char *mnemonic; /* "DIAGNOSE" is no mnemonic: s360_find_mnemonic does not find it */
    const char *name;     /* as the Principles of Operation call it */
    S360Id id;
    S360Arch arch;
    S360Form form;
    S360Feature feature;
    S360Register first;  /* bits 8-11: R1 or M1 */
    S360Register second; /* bits 12-15 of RR and RS: R2, R3 or M3 */
    uint16_t opcode;     /* above 0xFF when it goes on in the second byte */
    uint8_t alignment;   /* the boundary that the storage operand must be on: 1, 2, 4 or 8 */
    uint8_t traits;      /* S360_TRAIT_ bits */
} S360Instruction;

/* An extended mnemonic: a branch with its mask filled in, written without the first operand. */
typedef struct {
    const char *mnemonic;
    const char *name;
    S360Id id;     /* S360_BC, S360_BCR or S360_BRC */
    S360Arch arch; /* of the register forms, System/360's assemblers know only BR and NOPR */
    uint8_t mask;
} S360Branch;

/* The table, indexed by S360Id. */
extern const S360Instruction S360_INSTRUCTION_TABLE[S360_ID_COUNT];

/* The extended mnemonics. Where several share a mask, the one used after a compare is first. */
enum { S360_BRANCH_COUNT = 48 };
extern const S360Branch S360_BRANCH_TABLE[S360_BRANCH_COUNT];

/* The instruction of any architecture with this upper-case mnemonic, or NULL. It searches the
 * whole table, so an assembler enters the rows in its own table of names instead. */
const S360Instruction *s360_find_mnemonic(const char *mnemonic);

/* The instruction that begins with these two bytes on that architecture, or NULL. */
const S360Instruction *s360_find_opcode(uint8_t first, uint8_t second, S360Arch arch);

/* The usual extended mnemonic for a branch with this mask on that architecture, or NULL. */
const S360Branch *s360_find_branch(S360Id id, uint8_t mask, S360Arch arch);

/* Whether a register field of this kind may hold that number. */
bool s360_register_allowed(S360Register kind, uint32_t number);

/* An architecture's name, such as "System/370". */
const char *s360_arch_name(S360Arch arch);

/* IBM's name for a form's machine format, such as "RX". */
const char *s360_form_format(S360Form form);

/* How a form's operands are written, such as "R1,D2(X2,B2)". */
const char *s360_form_operands(S360Form form);

/* The length in bytes of any instruction that begins with this byte. */
#define S360_LENGTH(first) ((first) < 0x40 ? 2U : (first) < 0xC0 ? 4U : 6U)
static inline uint32_t s360_length(uint8_t first) {
    return S360_LENGTH(first);
}

/* An instruction's first byte. */
static inline uint8_t s360_first_byte(const S360Instruction *instruction) {
    return (uint8_t)(instruction->opcode > 0xFF ? instruction->opcode >> 8 : instruction->opcode);
}

/* Whether a form holds its branch address as a distance from the instruction. */
static inline bool s360_is_relative(S360Form form) {
    return form == S360_FORM_RI_JUMP || form == S360_FORM_RSI;
}
