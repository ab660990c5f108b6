/* An ordinary statement, with all its variables replaced. The macro processor makes it, and the
 * first pass adds its operands and its place. */
#pragma once

#include "asm360/language/source.h"

typedef struct Statement Statement;

struct Statement {
    Statement *next;
    const Source *source;
    const Expansion *expansion;
    const Operation *operation; /* NULL if it is only listed */
    Identifier *label;
    const char *operand_text;
    struct Operand *operands; /* once they are parsed */
    struct Section *section;
    uint32_t offset; /* in the section, after alignment */
    uint32_t size;   /* of the storage it takes; for ORG, the new offset */
    uint32_t number;
    uint16_t operand_length;
    uint8_t padding;         /* bytes skipped for alignment */
    bool is_substituted : 1; /* its fields differ from those of its source */
    bool faulty : 1;         /* the first pass found it wrong, and the second leaves it alone */
};

/* Whether a statement is that instruction to the assembler. */
static inline bool statement_is(const Statement *statement, OperationId id) {
    return statement->operation && statement->operation->id == id;
}
