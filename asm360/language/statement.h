/* Ordinary statements, with all variables replaced, and the two passes over them. */
#pragma once

#include "asm360/assembly/symbols.h"
#include "asm360/syntax/tree.h"
#include "lib/object/module.h"

struct Statement {
    Statement *next;
    const Source *source;
    const Expansion *expansion;
    const Operation *operation; /* NULL if it is only listed */
    Identifier *label;
    const char *operand_text;
    Operand *operands; /* once they are parsed */
    Section *section;
    uint32_t offset; /* in the section, after alignment */
    uint32_t size;   /* of the storage it takes; for ORG, the new offset */
    uint32_t number;
    uint16_t operand_length;
    uint8_t padding;         /* bytes skipped for alignment */
    bool is_substituted : 1; /* its fields differ from those of its source */
    bool faulty : 1;         /* the first pass found it wrong, and the second leaves it alone */
};

/* What PRINT has chosen. A zeroed one is ON, GEN, NODATA. */
typedef struct {
    bool off;
    bool nogen;
    bool data;
} PrintState;

/* Appends a statement for the current source, and makes it current. */
Statement *statement_add(Assembler *as);

/* Gives the current source a number, and a line in the listing if there is one. */
void statement_list_only(Assembler *as);

/* The first pass over one statement. */
void statement_layout(Assembler *as, Statement *statement);

/* The second pass over all statements. */
void statement_encode_all(Assembler *as);

/* A statement's operands, parsed now if need be; NULL after an error. */
Operand *statement_operands(Assembler *as, Statement *statement);

/* Aligns the location counter and gives the statement that place. */
void statement_align(Assembler *as, Statement *statement, uint32_t boundary);

/* Defines the statement's name as its place. NULL if it has none, or that is defined already. */
Symbol *statement_name(Assembler *as, Statement *statement, uint32_t length, char type);

/* Puts out the zeros that align a statement. */
void statement_pad(Assembler *as, const Statement *statement);

/* Puts out text at the location counter, and moves that past it. */
void statement_emit(Assembler *as, const uint8_t *bytes, size_t count);
