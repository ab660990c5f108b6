/* The assembler instructions that begin sections, name external symbols and end the program. */
#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/assembly/constant.h"
#include "asm360/assembly/directives.h"
#include "asm360/assembly/expression.h"
#include "asm360/listing/listing.h"

static void enter(Assembler *as, Statement *statement, SectionKind kind) {
    section_enter(as, statement->label, kind);
    statement_align(as, statement, 1);
}

void start_layout(Assembler *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    const Section *first = as->sections.first;
    int32_t origin = 0;
    if (operand && operand->kind != OPERAND_EMPTY)
        operand_absolute(as, operand,
                         (Range){0, LIMIT_ADDRESS - SECTION_ALIGNMENT, "the starting address"},
                         &origin);
    enter(as, statement, SECTION_CONTROL);
    if (!first) {
        as->sections.current->origin = ROUND_UP((uint32_t)origin, SECTION_ALIGNMENT);
        return;
    }
    if (origin == 0)
        message_warn(as, WARNING_IGNORED, statement->source->operation.start,
                     "START is taken as CSECT, because a control section has already begun");
    else
        message_error(as, statement->source->operation.start,
                      "START cannot set an address, because a control section has already begun");
    message_cite(as, "it began here", first->statement);
    message_remedy(as, "put START ahead of that statement");
}

void csect_layout(Assembler *as, Statement *statement) {
    enter(as, statement, SECTION_CONTROL);
}

void dsect_layout(Assembler *as, Statement *statement) {
    enter(as, statement, SECTION_DUMMY);
}

void com_layout(Assembler *as, Statement *statement) {
    enter(as, statement, SECTION_COMMON);
}

void dxd_layout(Assembler *as, Statement *statement) {
    const Operand *operands = statement_operands(as, statement);
    uint64_t bits = 0;
    for (const Operand *operand = operands; operand; operand = operand->next) {
        if (!constant_prepare(as, operand->constant, false))
            return;
        bits = constant_start(operand->constant, bits) + constant_bits(operand->constant);
    }
    if (!operands || !statement->label)
        return;
    if (bits >= 8 * (uint64_t)LIMIT_ADDRESS) {
        message_error(as, operands->at, "this passes the limit of 16 MB");
        return;
    }
    Section *section = section_new(as, statement->label, SECTION_PSEUDO);
    section->length = (uint32_t)((bits + 7) / 8);
    section->alignment = constant_boundary(operands->constant);
    symbol_define(as, statement->label, (Value){0, 1, section, NULL}, 'U');
}

void entry_layout(Assembler *as, Statement *statement) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next) {
        const Identifier *name = operand_symbol(as, operand);
        if (name)
            section_new(as, name, SECTION_ENTRY)->at = operand->at;
    }
}

static void declare_externals(Assembler *as, Statement *statement, SectionKind kind) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next) {
        Identifier *name = operand_symbol(as, operand);
        if (!name)
            continue;
        Section *section = NULL;
        if (!name->symbol) {
            section = section_reference(as, name);
            section->kind = kind;
        }
        symbol_define(as, name, (Value){0, 1, section, NULL}, statement->operation->type);
    }
}

void extrn_layout(Assembler *as, Statement *statement) {
    declare_externals(as, statement, SECTION_EXTERNAL);
}

void wxtrn_layout(Assembler *as, Statement *statement) {
    declare_externals(as, statement, SECTION_WEAK);
}

/* AMODE and RMODE change nothing, since every address here has 24 bits. */
void mode_layout(Assembler *as, Statement *statement) {
    static const char *const MODES[] = {"24", "31", "ANY", "ANY31"};
    const Operand *operand = statement_operands(as, statement);
    later_use(as, statement->source->operation.start, statement->operation->name);
    if (!operand)
        return;
    const Identifier *mode = identifier_of(as, operand->text);
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        if (strcmp(mode->text, MODES[i]) == 0)
            return;
    message_error(as, operand->at, "%s takes 24, 31 or ANY", statement->operation->name);
}

void end_layout(Assembler *as, Statement *statement) {
    (void)statement;
    as->ended = true;
}

void end_encode(Assembler *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    Value value;
    if (!operand || operand->kind == OPERAND_EMPTY ||
        !operand_value(as, operand, "the entry point", &value))
        return;
    const Section *section = value.section;
    bool is_external =
        section && (section->kind == SECTION_EXTERNAL || section->kind == SECTION_WEAK);
    if (!is_external && (!section || section->kind != SECTION_CONTROL)) {
        message_error(as, operand->at,
                      "the entry point must be an address in a control section, "
                      "or an external symbol");
        return;
    }
    if (value.number % 2 != 0)
        message_warn(as, WARNING_ALIGNMENT, operand->at, "no instruction can be at an odd address");
    module_set_entry(as->module, section->item, (uint32_t)value_address(value));
    listing_note_entry(as, (uint32_t)value_address(value));
}
