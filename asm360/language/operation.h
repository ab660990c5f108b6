/* What an operation code can be: a machine instruction, an assembler instruction, a statement of
 * conditional assembly or a macro. */
#pragma once

#include "asm360/language/dialect.h"
#include "asm360/language/identifier.h"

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

/* What the two passes do with a statement. */
typedef enum {
    OP_NONE, /* it never reaches them */
    OP_INSTRUCTION,
    OP_LITERAL, /* one entry of a pool */
    OP_START,
    OP_CSECT,
    OP_DSECT,
    OP_COM,
    OP_DXD,
    OP_ENTRY,
    OP_EXTRN,
    OP_WXTRN,
    OP_END,
    OP_DC,
    OP_DS,
    OP_CCW,
    OP_CXD,
    OP_CNOP,
    OP_ORG,
    OP_LTORG,
    OP_EQU,
    OP_USING,
    OP_DROP,
    OP_PUSH,
    OP_POP,
    OP_PRINT,
    OP_TITLE,
    OP_EJECT,
    OP_SPACE,
    OP_MNOTE,
    OP_PUNCH,
    OP_REPRO,
    OP_MODE, /* AMODE or RMODE */
    OP_COUNT,
} OperationId;

/* How an operation's operand field is written. */
typedef enum {
    FIELD_NONE,        /* there is none: what follows the operation is a remark */
    FIELD_EXPRESSIONS, /* expressions, addresses, literals and strings */
    FIELD_CONSTANTS,
    FIELD_MESSAGE,   /* ends in a string that may hold unpaired quotes */
    FIELD_END,       /* may end in a translator's identification */
    FIELD_CONDITION, /* a conditional-assembly expression: blanks may stand in parentheses */
    FIELD_ARGUMENTS, /* of a macro call or prototype: may go on after a comma and a blank */
} FieldKind;

/* What may stand in the name field. Text defines nothing; the last is for the later language. */
typedef enum { LABEL_NONE, LABEL_OPTIONAL, LABEL_REQUIRED, LABEL_TEXT, LABEL_LATER } LabelRule;

typedef struct Operation {
    const char *name;
    Role role;
    FieldKind field;
    LabelRule label;
    char type;        /* T' of its name, or 0 for U; for SETx, LCLx and GBLx, the x */
    bool starts_code; /* it begins the unnamed control section if there is no section yet */
    uint8_t fewest;   /* operands */
    uint8_t most;     /* operands; 0 for any number */
    OperationId id;
    const S360Instruction *instruction;
    const S360Branch *branch; /* for an extended mnemonic */
    struct Macro *macro;
    bool gives_way; /* it was defined only once no macro of its name had been found */
} Operation;

/* Gives each mnemonic of the chosen architecture, and each assembler instruction, its meaning. */
void operation_define_all(Identifiers *names, const Dialect *dialect);

/* Gives a name its meaning if it is a mnemonic that IBM's assemblers for the architecture lacked.
 * Programs had macros for those, so a macro is looked for first. False if it is none of them. */
bool operation_define_added(Identifiers *names, const Dialect *dialect, const Identifier *name);

/* The architecture that first has an instruction of this name, or System/360 if none has. */
S360Arch operation_first_arch(const Identifier *name);

/* Whether a name is that of an assembler instruction that only the later language has. */
bool operation_is_later_directive(const Identifier *name);
