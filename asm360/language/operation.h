/* What an operation code can be: a machine instruction, an assembler instruction, a statement of
 * conditional assembly or a macro. */
#pragma once

#include "asm360/syntax/tree.h"
#include "lib/isa/s360.h"

/* What the reader and the macro processor do with a statement. */
typedef enum {
    ROLE_ASSEMBLE, /* hand it on */
    ROLE_CALL,
    ROLE_END,
    ROLE_COPY,
    ROLE_ICTL,
    ROLE_ISEQ,
    ROLE_OPSYN,
    ROLE_REPRO,
    ROLE_MACRO,
    ROLE_MEND,
    ROLE_MEXIT,
    ROLE_ANOP,
    ROLE_AGO,
    ROLE_AIF,
    ROLE_ACTR,
    ROLE_LOCAL,
    ROLE_GLOBAL,
    ROLE_SET,
} Role;

/* What may stand in the name field. Text defines nothing, and the last is for the later language.
 */
typedef enum { LABEL_NONE, LABEL_OPTIONAL, LABEL_REQUIRED, LABEL_TEXT, LABEL_LATER } LabelRule;

struct Operation {
    const char *name;
    Role role;
    FieldKind field;
    LabelRule label;
    char type;        /* T' of its name, or 0 for U; for SETx, LCLx and GBLx, the x */
    bool starts_code; /* it begins the unnamed control section if there is no section yet */
    uint8_t fewest;   /* operands */
    uint8_t most;     /* operands; 0 for any number */
    void (*layout)(Assembler *as, Statement *statement); /* in the first pass; may be NULL */
    void (*encode)(Assembler *as, Statement *statement); /* in the second pass; may be NULL */
    const S360Instruction *instruction;
    const S360Branch *branch; /* for an extended mnemonic */
    Macro *macro;
    bool gives_way; /* it was defined only once no macro of its name had been found */
};

/* Gives each mnemonic of the chosen architecture, and each assembler instruction, its meaning. */
void operation_define_all(Assembler *as);

/* Gives a name its meaning if it is a mnemonic that IBM's assemblers for the architecture lacked.
 * Programs had macros for those, so a macro is looked for first. False if it is none of them. */
bool operation_define_added(Assembler *as, const Identifier *name);

/* Reports an operation code that means nothing, with the likely cause. */
void operation_report_unknown(Assembler *as, const Identifier *name);
