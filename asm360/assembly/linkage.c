/* The assembler instructions that begin sections, name external symbols and end the program. */
#include <string.h>

#include "asm360/assembly/constant.h"
#include "asm360/assembly/directives.h"
#include "asm360/report/later.h"

static void enter(Sections *sections, Statement *statement, SectionKind kind) {
    section_enter(sections, statement->label, kind);
    section_align(sections, statement, 1);
}

void start_layout(Assembly *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    const Section *first = as->sections.first;
    int32_t origin = 0;
    if (operand && operand->kind != OPERAND_EMPTY)
        operand_absolute(&as->context, operand,
                         (Range){0, LIMIT_ADDRESS - SECTION_ALIGNMENT, "the starting address"},
                         &origin);
    enter(&as->sections, statement, SECTION_CONTROL);
    if (!first) {
        as->sections.current->origin = ROUND_UP((uint32_t)origin, SECTION_ALIGNMENT);
        return;
    }
    if (origin == 0)
        message_warn(as->messages, WARNING_IGNORED, statement->source->operation.start,
                     "START is taken as CSECT, because a control section has already begun");
    else
        message_error(as->messages, statement->source->operation.start,
                      "START cannot set an address, because a control section has already begun");
    message_cite(as->messages, "it began here", first->statement);
    message_remedy(as->messages, "put START ahead of that statement");
}

void csect_layout(Assembly *as, Statement *statement) {
    enter(&as->sections, statement, SECTION_CONTROL);
}

void dsect_layout(Assembly *as, Statement *statement) {
    enter(&as->sections, statement, SECTION_DUMMY);
}

void com_layout(Assembly *as, Statement *statement) {
    enter(&as->sections, statement, SECTION_COMMON);
}

void dxd_layout(Assembly *as, Statement *statement) {
    const Operand *operands = statement_operands(as, statement);
    uint64_t bits = 0;
    for (const Operand *operand = operands; operand; operand = operand->next) {
        if (!constant_prepare(&as->context, operand->constant, false))
            return;
        bits = constant_start(operand->constant, bits) + constant_bits(operand->constant);
    }
    if (!operands || !statement->label)
        return;
    if (bits >= 8 * (uint64_t)LIMIT_ADDRESS) {
        message_error(as->messages, operands->at, "this passes the limit of 16 MB");
        return;
    }
    Section *section = section_new(&as->sections, statement->label, SECTION_PSEUDO);
    section->length = (uint32_t)((bits + 7) / 8);
    section->alignment = constant_boundary(operands->constant);
    symbol_define(&as->symbols, statement->label, (Value){0, 1, section, NULL}, 'U');
}

void entry_layout(Assembly *as, Statement *statement) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next) {
        const Identifier *name = operand_symbol(as->messages, operand);
        if (name)
            section_new(&as->sections, name, SECTION_ENTRY)->at = operand->at;
    }
}

static void declare_externals(Assembly *as, Statement *statement, SectionKind kind) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next) {
        Identifier *name = operand_symbol(as->messages, operand);
        if (!name)
            continue;
        Section *section = NULL;
        if (!name->symbol) {
            section = section_reference(&as->sections, name);
            section->kind = kind;
        }
        symbol_define(&as->symbols, name, (Value){0, 1, section, NULL}, statement->operation->type);
    }
}

void extrn_layout(Assembly *as, Statement *statement) {
    declare_externals(as, statement, SECTION_EXTERNAL);
}

void wxtrn_layout(Assembly *as, Statement *statement) {
    declare_externals(as, statement, SECTION_WEAK);
}

/* AMODE and RMODE change nothing, since every address here has 24 bits. */
void mode_layout(Assembly *as, Statement *statement) {
    static const char *const MODES[] = {"24", "31", "ANY", "ANY31"};
    const Operand *operand = statement_operands(as, statement);
    later_use(as->messages, statement->source->operation.start, statement->operation->name);
    if (!operand)
        return;
    const Identifier *mode = identifier_of(as->names, operand->text);
    for (size_t i = 0; i < COUNT_OF(MODES); i++)
        if (strcmp(mode->text, MODES[i]) == 0)
            return;
    message_error(as->messages, operand->at, "%s takes 24, 31 or ANY", statement->operation->name);
}

void end_encode(Assembly *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    Value value;
    if (!operand || operand->kind == OPERAND_EMPTY ||
        !operand_value(&as->context, operand, "the entry point", &value))
        return;
    const Section *section = value.section;
    bool is_external =
        section && (section->kind == SECTION_EXTERNAL || section->kind == SECTION_WEAK);
    if (!is_external && (!section || section->kind != SECTION_CONTROL)) {
        message_error(as->messages, operand->at,
                      "the entry point must be an address in a control section, "
                      "or an external symbol");
        return;
    }
    if (value.number % 2 != 0)
        message_warn(as->messages, WARNING_ALIGNMENT, operand->at,
                     "no instruction can be at an odd address");
    module_set_entry(as->module, section->item, (uint32_t)value_address(value));
    as->encoded.has_location = true;
    as->encoded.location = (uint32_t)value_address(value);
}
