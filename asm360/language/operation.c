/* The table of assembler instructions, and the entry of every operation code among the names. */
#include "asm360/language/operation.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/assembly/directives.h"
#include "asm360/assembly/instruction.h"
#include "asm360/macro/elsewhere.h"

#define NAMED .label = LABEL_OPTIONAL
#define CODE .starts_code = true
#define OPERANDS(low, high) .field = FIELD_EXPRESSIONS, .fewest = (low), .most = (high)
#define CONSTANTS .field = FIELD_CONSTANTS, .fewest = 1
#define CONDITION .field = FIELD_CONDITION

static const Operation DIRECTIVES[] = {
    {"START", NAMED, OPERANDS(0, 1), .type = 'J', .layout = start_layout, .encode = show_location},
    {"CSECT", NAMED, .type = 'J', .layout = csect_layout, .encode = show_location},
    {"DSECT", NAMED, .type = 'J', .layout = dsect_layout, .encode = show_location},
    {"COM", NAMED, .type = 'J', .layout = com_layout, .encode = show_location},
    {"DXD", .label = LABEL_REQUIRED, CONSTANTS, .layout = dxd_layout},
    {"ENTRY", OPERANDS(1, 0), .layout = entry_layout},
    {"EXTRN", OPERANDS(1, 0), .type = 'T', .layout = extrn_layout},
    {"WXTRN", OPERANDS(1, 0), .type = '$', .layout = wxtrn_layout},
    {"END", ROLE_END, FIELD_END, .most = 1, .layout = end_layout, .encode = end_encode},

    {"DC", NAMED, CODE, CONSTANTS, .layout = dc_layout, .encode = dc_encode},
    {"DS", NAMED, CODE, CONSTANTS, .layout = ds_layout, .encode = ds_encode},
    {"CCW", NAMED, CODE, OPERANDS(4, 4), .type = 'W', .layout = ccw_layout, .encode = ccw_assemble},
    {"CXD", NAMED, CODE, .type = 'A', .layout = cxd_layout, .encode = cxd_encode},
    {"CNOP", NAMED, CODE, OPERANDS(2, 2), .type = 'I', .layout = cnop_layout,
     .encode = cnop_encode},
    {"ORG", NAMED, CODE, OPERANDS(0, 1), .layout = org_layout, .encode = org_encode},
    {"LTORG", NAMED, CODE, .layout = ltorg_layout, .encode = show_location},
    {"EQU", .label = LABEL_REQUIRED, CODE, OPERANDS(1, 3), .layout = equ_layout,
     .encode = equ_encode},

    {"USING", .label = LABEL_LATER, CODE, OPERANDS(2, 17), .encode = using_encode},
    {"DROP", .label = LABEL_LATER, CODE, OPERANDS(0, 16), .layout = drop_layout,
     .encode = drop_encode},
    {"PUSH", OPERANDS(1, 2), .encode = push_encode},
    {"POP", OPERANDS(1, 2), .encode = pop_encode},

    {"PRINT", OPERANDS(1, 0), .encode = print_encode},
    {"TITLE", ROLE_ASSEMBLE, FIELD_MESSAGE, LABEL_TEXT, .fewest = 1, .most = 1,
     .layout = title_layout, .encode = title_encode},
    {"EJECT", .encode = eject_encode},
    {"SPACE", .field = FIELD_EXPRESSIONS, .encode = space_encode},
    {"MNOTE", ROLE_ASSEMBLE, FIELD_MESSAGE, .fewest = 1, .most = 2, .layout = mnote_layout},
    {"PUNCH", OPERANDS(1, 1), .encode = punch_encode},
    {"REPRO", ROLE_REPRO, .encode = repro_encode},

    {"COPY", ROLE_COPY, .field = FIELD_EXPRESSIONS},
    {"ICTL", ROLE_ICTL, .field = FIELD_EXPRESSIONS},
    {"ISEQ", ROLE_ISEQ, .field = FIELD_EXPRESSIONS},
    {"OPSYN", ROLE_OPSYN, .field = FIELD_EXPRESSIONS},
    {"MACRO", .role = ROLE_MACRO},
    {"MEND", .role = ROLE_MEND},
    {"MEXIT", .role = ROLE_MEXIT},
    {"ANOP", .role = ROLE_ANOP},
    {"AGO", ROLE_AGO, CONDITION},
    {"AGOB", ROLE_AGO, CONDITION},
    {"AIF", ROLE_AIF, CONDITION},
    {"AIFB", ROLE_AIF, CONDITION},
    {"ACTR", ROLE_ACTR, CONDITION},
    {"LCLA", ROLE_LOCAL, CONDITION, .type = 'A'},
    {"LCLB", ROLE_LOCAL, CONDITION, .type = 'B'},
    {"LCLC", ROLE_LOCAL, CONDITION, .type = 'C'},
    {"GBLA", ROLE_GLOBAL, CONDITION, .type = 'A'},
    {"GBLB", ROLE_GLOBAL, CONDITION, .type = 'B'},
    {"GBLC", ROLE_GLOBAL, CONDITION, .type = 'C'},
    {"SETA", ROLE_SET, CONDITION, .type = 'A'},
    {"SETB", ROLE_SET, CONDITION, .type = 'B'},
    {"SETC", ROLE_SET, CONDITION, .type = 'C'},
};

static const Operation LATER_DIRECTIVES[] = {
    {"AMODE", .label = LABEL_TEXT, OPERANDS(1, 1), .layout = mode_layout},
    {"RMODE", .label = LABEL_TEXT, OPERANDS(1, 1), .layout = mode_layout},
};

/* Other names that ESA/390's instructions have. */
static const struct {
    const char *name;
    S360Id id;
} SYNONYMS[] = {{"TMH", S360_TMLH}, {"TML", S360_TMLL}, {"JAS", S360_BRAS},
                {"JCT", S360_BRCT}, {"JXH", S360_BRXH}, {"JXLE", S360_BRXLE}};

static void define(Assembler *as, const Operation *operation) {
    Slice name = {operation->name, (uint32_t)strlen(operation->name)};
    identifier_of(as, name)->operation = operation;
}

static bool gives_way(const S360Instruction *instruction) {
    return instruction->arch == S360_ARCH_ASSIST || instruction->id == S360_BAS ||
           instruction->id == S360_BASR;
}

static Operation *new_instruction(Assembler *as, S360Id id, const S360Branch *branch) {
    const S360Instruction *instruction = &S360_INSTRUCTION_TABLE[id];
    Operation *operation = ARENA_NEW(&as->arena, Operation);
    *operation = (Operation){
        .name = branch ? branch->mnemonic : instruction->mnemonic,
        .field = instruction->form == S360_FORM_S_NONE ? FIELD_NONE : FIELD_EXPRESSIONS,
        .label = LABEL_OPTIONAL,
        .type = 'I',
        .starts_code = true,
        .layout = instruction_layout,
        .encode = instruction_encode,
        .instruction = instruction,
        .branch = branch,
        .gives_way = gives_way(instruction),
    };
    return operation;
}

static void define_later(Assembler *as) {
    for (size_t i = 0; i < COUNT_OF(LATER_DIRECTIVES); i++)
        define(as, &LATER_DIRECTIVES[i]);
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++) {
        Operation *operation = new_instruction(as, SYNONYMS[i].id, NULL);
        operation->name = SYNONYMS[i].name;
        define(as, operation);
    }
}

void operation_define_all(Assembler *as) {
    S360Arch arch = as->options->arch;
    for (size_t i = 0; i < COUNT_OF(DIRECTIVES); i++)
        define(as, &DIRECTIVES[i]);
    for (const S360Instruction *row = S360_INSTRUCTION_TABLE;
         row < S360_INSTRUCTION_TABLE + S360_ID_COUNT; row++)
        if (row->id != S360_DIAGNOSE && row->arch <= arch && !gives_way(row))
            define(as, new_instruction(as, row->id, NULL));
    for (size_t i = 0; i < S360_BRANCH_COUNT; i++)
        if (S360_BRANCH_TABLE[i].arch <= arch)
            define(as, new_instruction(as, S360_BRANCH_TABLE[i].id, &S360_BRANCH_TABLE[i]));
    if (later_is_allowed(as))
        define_later(as);
}

bool operation_define_added(Assembler *as, const Identifier *name) {
    const S360Instruction *row = s360_find_mnemonic(name->text);
    if (!row || !gives_way(row) || (row->arch != S360_ARCH_ASSIST && row->arch > as->options->arch))
        return false;
    define(as, new_instruction(as, row->id, NULL));
    return true;
}

static bool is_operation(const Assembler *as, const Identifier *name) {
    (void)as;
    return name->operation || library_has(name);
}

/* The architecture that first has an instruction of this name, or System/360 if none has. */
static S360Arch arch_of(const Identifier *name) {
    for (size_t i = 0; i < S360_BRANCH_COUNT; i++)
        if (strcmp(S360_BRANCH_TABLE[i].mnemonic, name->text) == 0)
            return S360_BRANCH_TABLE[i].arch;
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++)
        if (strcmp(SYNONYMS[i].name, name->text) == 0)
            return S360_ARCH_390;
    const S360Instruction *instruction = s360_find_mnemonic(name->text);
    return instruction && instruction->arch != S360_ARCH_ASSIST ? instruction->arch : S360_ARCH_360;
}

static bool report_later(Assembler *as, const Identifier *name, uint32_t at) {
    S360Arch arch = arch_of(name);
    if (arch > as->options->arch) {
        message_error(as, at,
                      arch == S360_ARCH_370
                          ? "%s is a System/370 instruction, which needs --arch 370"
                          : "%s is an ESA/390 instruction, which needs --arch 390",
                      name->text);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(LATER_DIRECTIVES) && !later_is_allowed(as); i++) {
        if (strcmp(LATER_DIRECTIVES[i].name, name->text) == 0) {
            message_error(as, at,
                          "%s is a statement of the later assemblers, which needs --arch 390",
                          name->text);
            return true;
        }
    }
    return false;
}

void operation_report_unknown(Assembler *as, const Identifier *name) {
    const Source *source = as->here.source;
    uint32_t at = source->operation.start;
    if (report_later(as, name, at)) {
        message_blame(as, &name->operation);
        return;
    }
    bool is_unindented = source->name && source->name->operation;
    const char *elsewhere = is_unindented ? NULL : elsewhere_describe(name->text);
    if (elsewhere)
        message_error(as, at, "%s is %s, which is not provided", name->text, elsewhere);
    else
        message_error(as, at, "%s is not an instruction, and no macro of that name was found",
                      name->text);
    message_blame(as, &name->operation);
    if (library_advise(as, name))
        return;
    if (is_unindented) {
        message_remedy(as, "%s starts in the first column, which makes it a name; indent it",
                       source->name->text);
    } else if (source->name_end == 0 && source->operand.start < source->operand.end &&
               identifier_of(as, source_text(source, source->operand))->operation) {
        message_remedy(as, "if %s is a name, it must start in the first column", name->text);
    } else if (elsewhere) {
        message_remedy(as, "do without it, or name with -I a folder that has a macro %s",
                       name->text);
    } else {
        message_suggest(as, name, is_operation);
    }
}
