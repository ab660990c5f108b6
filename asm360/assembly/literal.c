/* Collects literals and sorts them into pools. */
#include "asm360/assembly/literal.h"

#include "asm360/assembly/constant.h"

static const Operation POOLED = {.name = "a literal", .id = OP_LITERAL};

/* Letter case counts only in a string. */
static Identifier *spelling_of(Identifiers *names, const Operand *operand) {
    bool has_string = operand->constant->type == 'C';
    for (uint32_t i = 1; i < operand->text.length && operand->constant->values->value; i++)
        has_string |= operand->text.text[i] == '\'';
    return has_string ? identifier_exactly(names, operand->text)
                      : identifier_of(names, operand->text);
}

void literal_collect(Literals *literals, Statement *statement, Operand *operand) {
    Constant *constant = operand->constant;
    if (!constant_prepare(literals->context, constant, true))
        return;
    uint64_t size = constant_size(constant);
    if (size == 0 || size > LIMIT_ADDRESS) {
        message_error(literals->messages, operand->at,
                      "a literal must have from 1 byte to the limit of 16 MB");
        return;
    }
    Identifier *text = spelling_of(literals->names, operand);
    if (!text->literal || text->literal->statement || constant->uses_location) {
        text->literal = ARENA_NEW(literals->arena, Literal);
        *text->literal = (Literal){text, operand, statement, NULL, (uint32_t)size};
        VECTOR_PUSH(&literals->all, text->literal);
    }
    constant->literal = text->literal;
}

/* Its statement is a copy of its user's, so that a message about it points there. */
static void place(Literals *literals, Literal *literal) {
    const Statement *user = literal->user;
    literals->messages->here = (Here){user->source, user->expansion, NULL};
    Statement *statement = statement_add(literals->statements);
    statement->operation = &POOLED;
    statement->operand_text = user->operand_text;
    statement->operand_length = user->operand_length;
    statement->is_substituted = user->is_substituted;
    statement->operands = arena_copy(literals->arena, literal->operand, sizeof(Operand));
    statement->operands->next = NULL;
    statement->size = literal->size;
    section_align(literals->sections, statement, 1);
    constant_declare_externals(literals->context, literal->operand->constant);
    literal->statement = statement;
    if (!section_advance(literals->sections, literal->size))
        statement->operation = NULL;
}

/* Those whose size is a multiple of 8 come first, then of 4, of 2 and the rest. */
void literal_place_pool(Literals *literals) {
    Here here = literals->messages->here;
    for (uint32_t boundary = SECTION_ALIGNMENT; boundary > 0; boundary /= 2) {
        for (size_t i = literals->placed; i < literals->all.count; i++) {
            Literal *literal = literals->all.items[i];
            if (!literal->statement && literal->size % boundary == 0)
                place(literals, literal);
        }
    }
    literals->placed = literals->all.count;
    literals->messages->here = here;
}

void literal_place_last_pool(Literals *literals) {
    if (literals->placed == literals->all.count)
        return;
    if (!literals->sections->first) {
        literals->messages->here.statement = literals->statements->last;
        section_start_unnamed(literals->sections);
    }
    Section *first = literals->sections->first;
    literals->sections->current = first;
    first->location = 0;
    section_advance(literals->sections, ROUND_UP(first->length, SECTION_ALIGNMENT));
    literal_place_pool(literals);
}

Value literal_place(const Literal *literal) {
    const Statement *home = literal->statement;
    uint32_t length = constant_length(literal->operand->constant);
    return (Value){(int32_t)home->offset, length, home->section, NULL};
}

bool literal_value(Literals *literals, const Operand *operand, Value *value) {
    const Literal *literal = operand->constant->literal;
    if (!literals->messages->here.statement->operation->instruction ||
        literals->context->literal_user) {
        message_error(literals->messages, operand->at,
                      "only a machine instruction can have a literal");
        return false;
    }
    if (!literal)
        return false;
    *value = literal_place(literal);
    if (literals->statements->is_listed)
        VECTOR_PUSH(&literals->uses,
                    (LiteralUse){literal, literals->messages->here.statement->number});
    return true;
}
