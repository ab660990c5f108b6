/* USING and DROP, which keep the table of base registers. */
#include "asm360/assembly/directives.h"
#include "asm360/report/later.h"

static void add_extra(Usings *usings, ExtraUsing extra) {
    extra.next = usings->table.extras;
    usings->table.extras = arena_copy(usings->arena, &extra, sizeof extra);
}

/* Drops those of a name or, with no name, a register's unnamed ones. False if there are none. */
static bool drop_extras(Usings *usings, const Identifier *name, uint32_t base) {
    const ExtraUsing *extra = usings->table.extras;
    bool found = false;
    for (usings->table.extras = NULL;
         extra && messages_count_steps(usings->messages, sizeof *extra); extra = extra->next)
        if (extra->name == name && (name || extra->base == base))
            found = true;
        else
            add_extra(usings, *extra);
    return found;
}

/* In USING RECORD,AREA the base is whatever reaches AREA. False if the operand is no address. */
static bool add_dependent(Usings *usings, const Operand *operand, Using using) {
    Value area = {0};
    Address address;
    usings->messages->quiet = true;
    bool is_address = usings->context->dialect->is_later &&
                      operand_value(usings->context, operand, "", &area) && area.section;
    usings->messages->quiet = false;
    if (is_address && using_address(usings, operand, NULL, &address)) {
        later_use(usings->messages, operand->at, "a USING that depends on another");
        using.number -= address.field &LARGEST_DISPLACEMENT;
        add_extra(usings, (ExtraUsing){NULL, using.statement->label, address.field >> 12U, using});
    }
    return is_address;
}

static void add_register(Usings *usings, uint32_t number, Using using) {
    if (using.statement->label) {
        add_extra(usings, (ExtraUsing){NULL, using.statement->label, number, using});
        return;
    }
    drop_extras(usings, NULL, number);
    usings->table.registers[number] = using;
    usings->table.in_force |= 1U << number;
}

static void establish(Assembly *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    Value base;
    if (!operand || !operand_value(&as->context, operand, "the base address", &base)) {
        encoded_set_location(&as->encoded, statement);
        return;
    }
    if (base.terms) {
        message_error(as->messages, operand->at, "a base address must lie in one section");
        return;
    }
    encoded_set_address(&as->encoded, 2, value_address(base));
    if (statement->label)
        drop_extras(&as->usings, statement->label, 0);
    Using using = {statement, base.section, base.number};
    if (!operand->next->next && add_dependent(&as->usings, operand->next, using))
        return;
    for (operand = operand->next; operand; operand = operand->next) {
        int32_t number = 0;
        if (!operand_absolute(&as->context, operand, BASE_REGISTER, &number))
            continue;
        /* As a base, register 0 stands for zero whatever it is said to hold. */
        if (number == 0)
            using.number = base.section ? -(int64_t)base.section->origin : 0;
        add_register(&as->usings, (uint32_t)number, using);
        using.number += LARGEST_DISPLACEMENT + 1;
    }
}

/* What a USING with an error would have covered is not reported again. */
void using_encode(Assembly *as, Statement *statement) {
    size_t reported = as->messages->list.count;
    establish(as, statement);
    if (as->messages->list.count > reported &&
        VECTOR_LAST(&as->messages->list).level == MESSAGE_ERROR) {
        if (!VECTOR_LAST(&as->messages->list).cause)
            message_blame(as->messages, statement);
        as->usings.mistake = VECTOR_LAST(&as->messages->list).cause;
    }
}

void drop_layout(Assembly *as, Statement *statement) {
    symbol_define_label(&as->symbols, statement, 1, 'U');
}

void drop_encode(Assembly *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    if (operand && operand->kind == OPERAND_EMPTY) {
        as->usings.table = (UsingTable){0};
        return;
    }
    for (; operand; operand = operand->next) {
        int32_t number = 0;
        bool is_name = operand->value && operand->value->kind == EXPR_SYMBOL;
        if ((is_name && drop_extras(&as->usings, operand->value->name, 0)) ||
            !operand_absolute(&as->context, operand, BASE_REGISTER, &number))
            continue;
        if (!drop_extras(&as->usings, NULL, (uint32_t)number) &&
            (as->usings.table.in_force & 1U << number) == 0)
            message_warn(as->messages, WARNING_DROP, operand->at,
                         "register %d is not a base register", number);
        as->usings.table.in_force &= ~(1U << number);
    }
}
