/* Collects literals, sorts them into pools and encodes them. */
#include "asm360/assembly/literal.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/assembly/constant.h"

static void literal_encode(Assembler *as, Statement *statement) {
    Constant *constant = statement->operands->constant;
    as->literals.user = constant->literal->user;
    constant_encode(as, statement->operands);
    as->literals.user = NULL;
}

static const Operation POOLED = {.name = "a literal", .encode = literal_encode};

bool literal_is_statement(const Statement *statement) {
    return statement->operation == &POOLED;
}

/* Letter case counts only in a string. */
static Identifier *spelling_of(Assembler *as, const Operand *operand) {
    bool has_string = operand->constant->type == 'C';
    for (uint32_t i = 1; i < operand->text.length && operand->constant->values->value; i++)
        has_string |= operand->text.text[i] == '\'';
    return has_string ? identifier_exactly(as, operand->text) : identifier_of(as, operand->text);
}

void literal_collect(Assembler *as, Statement *statement, Operand *operand) {
    Constant *constant = operand->constant;
    if (!constant_prepare(as, constant, true))
        return;
    uint64_t size = constant_size(constant);
    if (size == 0 || size > LIMIT_ADDRESS) {
        message_error(as, operand->at, "a literal must have from 1 byte to the limit of 16 MB");
        return;
    }
    Identifier *text = spelling_of(as, operand);
    if (!text->literal || text->literal->statement || constant->uses_location) {
        text->literal = ARENA_NEW(&as->arena, Literal);
        *text->literal = (Literal){text, operand, statement, NULL, (uint32_t)size};
        VECTOR_PUSH(&as->literals.all, text->literal);
    }
    constant->literal = text->literal;
}

/* Its statement is a copy of its user's, so that a message about it points there. */
static void place(Assembler *as, Literal *literal) {
    const Statement *user = literal->user;
    as->here = (Here){user->source, user->expansion, NULL};
    Statement *statement = statement_add(as);
    statement->operation = &POOLED;
    statement->operand_text = user->operand_text;
    statement->operand_length = user->operand_length;
    statement->is_substituted = user->is_substituted;
    statement->operands = arena_copy(&as->arena, literal->operand, sizeof(Operand));
    statement->operands->next = NULL;
    statement->size = literal->size;
    statement_align(as, statement, 1);
    constant_declare_externals(as, literal->operand->constant);
    literal->statement = statement;
    if (!section_advance(as, literal->size))
        statement->operation = NULL;
}

/* Those whose size is a multiple of 8 come first, then of 4, of 2 and the rest. */
void literal_place_pool(Assembler *as) {
    Literals *literals = &as->literals;
    Here here = as->here;
    for (uint32_t boundary = SECTION_ALIGNMENT; boundary > 0; boundary /= 2) {
        for (size_t i = literals->placed; i < literals->all.count; i++) {
            Literal *literal = literals->all.items[i];
            if (!literal->statement && literal->size % boundary == 0)
                place(as, literal);
        }
    }
    literals->placed = literals->all.count;
    as->here = here;
}

void literal_place_last_pool(Assembler *as) {
    if (as->literals.placed == as->literals.all.count)
        return;
    if (!as->sections.first) {
        as->here.statement = as->last_statement;
        section_start_unnamed(as);
    }
    Section *first = as->sections.first;
    as->sections.current = first;
    first->location = 0;
    section_advance(as, ROUND_UP(first->length, SECTION_ALIGNMENT));
    literal_place_pool(as);
}

Value literal_place(const Literal *literal) {
    const Statement *home = literal->statement;
    uint32_t length = constant_length(literal->operand->constant);
    return (Value){(int32_t)home->offset, length, home->section, NULL};
}

bool literal_value(Assembler *as, const Operand *operand, Value *value) {
    const Literal *literal = operand->constant->literal;
    if (!as->here.statement->operation->instruction || as->literals.user) {
        message_error(as, operand->at, "only a machine instruction can have a literal");
        return false;
    }
    if (!literal)
        return false;
    *value = literal_place(literal);
    if (as->listing)
        VECTOR_PUSH(&as->literals.uses, (LiteralUse){literal, as->here.statement->number});
    return true;
}
