/* An instruction in decoded form. */
#pragma once

#include <stdint.h>

#include "lib/isa/s360.h"

/* The extra general register that is always zero. A base or index field of 0 decodes to it. */
enum { ZERO_REGISTER = 16 };

/* The handlers that storage itself gives to an entry of its table; handlers.h has the rest. */
enum {
    HANDLER_DECODE,   /* not decoded yet, or forgotten */
    HANDLER_VOLATILE, /* it has lately been stored into, so it is decoded each time */
};

/* Stands for the target of a branch that has not been taken yet. */
#define NO_TARGET UINT32_MAX

/* The most bytes that one entry depends on: its instruction, and one that is fused to it. */
enum { OP_REACH = 10 };

/* One decoded instruction. Fields that share a place belong to different formats. */
typedef struct {
    uint16_t handler; /* where the fast path goes to execute it */
    uint8_t id;       /* S360Id */
    union {
        uint8_t r1, mask, immediate;
        uint8_t l1; /* a length code, one less than the length: L or L1 */
    };
    union {
        uint8_t r2, r3, x2, l2;
    };
    uint8_t base; /* of the first or only storage operand */
    union {
        uint16_t displacement;
        uint16_t halfword; /* an immediate operand, or the distance of a relative branch */
    };
    union {
        struct { /* the second storage operand */
            uint8_t base2;
            uint16_t displacement2;
        };
        struct { /* where a branch last went, and the offset of that entry in the table */
            uint32_t target;
            uint32_t target_offset;
        };
    };
} Op;

/* Whether a decoded instruction has any of these S360_TRAIT_ bits. */
static inline bool op_has_trait(const Op *op, uint32_t traits) {
    return (S360_INSTRUCTION_TABLE[op->id].traits & traits) != 0;
}

/* The length in bytes of a decoded instruction. */
static inline uint32_t op_length(const Op *op) {
    return s360_length(s360_first_byte(&S360_INSTRUCTION_TABLE[op->id]));
}
