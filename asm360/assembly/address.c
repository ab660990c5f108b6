/* USING and DROP, the choice of a base register, and the explanation when there is none. */
#include "asm360/assembly/address.h"

#include <stdlib.h>

#include "asm360/assembly/assembly.h"
#include "asm360/assembly/directives.h"
#include "asm360/assembly/expression.h"
#include "asm360/listing/listing.h"

static const Range BASE_REGISTER = {0, REGISTER_COUNT - 1, "a base register"};
static const Range DISPLACEMENT = {0, LARGEST_DISPLACEMENT, "a displacement"};

static void add_extra(Assembler *as, ExtraUsing extra) {
    extra.next = as->usings.table.extras;
    as->usings.table.extras = arena_copy(&as->arena, &extra, sizeof extra);
}

/* Drops those of a name or, with no name, the unnamed ones of a register. False if there are none.
 */
static bool drop_extras(Assembler *as, const Identifier *name, uint32_t base) {
    const ExtraUsing *extra = as->usings.table.extras;
    bool found = false;
    for (as->usings.table.extras = NULL; extra && messages_count_steps(as, sizeof *extra);
         extra = extra->next)
        if (extra->name == name && (name || extra->base == base))
            found = true;
        else
            add_extra(as, *extra);
    return found;
}

/* In USING RECORD,AREA the base is whatever reaches AREA. False if the operand is no address. */
static bool add_dependent(Assembler *as, const Operand *operand, Using using) {
    Value area = {0};
    Address address;
    as->quiet = true;
    bool is_address = later_is_allowed(as) && operand_value(as, operand, "", &area) && area.section;
    as->quiet = false;
    if (is_address && using_address(as, operand, NULL, &address)) {
        later_use(as, operand->at, "a USING that depends on another");
        using.number -= address.field &LARGEST_DISPLACEMENT;
        add_extra(as, (ExtraUsing){NULL, using.statement->label, address.field >> 12U, using});
    }
    return is_address;
}

static void add_register(Assembler *as, uint32_t number, Using using) {
    if (using.statement->label) {
        add_extra(as, (ExtraUsing){NULL, using.statement->label, number, using});
        return;
    }
    drop_extras(as, NULL, number);
    as->usings.table.registers[number] = using;
    as->usings.table.in_force |= 1U << number;
}

static void establish(Assembler *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    Value base;
    if (!operand || !operand_value(as, operand, "the base address", &base)) {
        listing_note_location(as);
        return;
    }
    if (base.terms) {
        message_error(as, operand->at, "a base address must lie in one section");
        return;
    }
    listing_note_address(as, 2, value_address(base));
    if (statement->label)
        drop_extras(as, statement->label, 0);
    Using using = {statement, base.section, base.number};
    if (!operand->next->next && add_dependent(as, operand->next, using))
        return;
    for (operand = operand->next; operand; operand = operand->next) {
        int32_t number = 0;
        if (!operand_absolute(as, operand, BASE_REGISTER, &number))
            continue;
        /* As a base, register 0 stands for zero whatever it is said to hold. */
        if (number == 0)
            using.number = base.section ? -(int64_t)base.section->origin : 0;
        add_register(as, (uint32_t)number, using);
        using.number += LARGEST_DISPLACEMENT + 1;
    }
}

/* What a USING with an error would have covered is not reported again. */
void using_encode(Assembler *as, Statement *statement) {
    size_t faults = as->faults.count;
    establish(as, statement);
    if (as->faults.count > faults && VECTOR_LAST(&as->faults).level == MESSAGE_ERROR) {
        if (!VECTOR_LAST(&as->faults).cause)
            message_blame(as, statement);
        as->usings.mistake = VECTOR_LAST(&as->faults).cause;
    }
}

void drop_layout(Assembler *as, Statement *statement) {
    statement_name(as, statement, 1, 'U');
}

void drop_encode(Assembler *as, Statement *statement) {
    const Operand *operand = statement_operands(as, statement);
    if (operand && operand->kind == OPERAND_EMPTY) {
        as->usings.table = (UsingTable){0};
        return;
    }
    for (; operand; operand = operand->next) {
        int32_t number = 0;
        bool is_name = operand->value && operand->value->kind == EXPR_SYMBOL;
        if ((is_name && drop_extras(as, operand->value->name, 0)) ||
            !operand_absolute(as, operand, BASE_REGISTER, &number))
            continue;
        if (!drop_extras(as, NULL, (uint32_t)number) &&
            (as->usings.table.in_force & 1U << number) == 0)
            message_warn(as, WARNING_DROP, operand->at, "register %d is not a base register",
                         number);
        as->usings.table.in_force &= ~(1U << number);
    }
}

static void describe_using(Assembler *as, size_t number, const Using *using, Value value) {
    const Statement *statement = using->statement;
    const Source *source = here_outermost((Here){statement->source, statement->expansion, NULL});
    int64_t distance = value.number - using->number;
    const char *reach = NULL;
    if (using->section != value.section)
        reach = arena_printf(&as->scratch, "covers %s",
                             using->section ? section_title(using->section) : "absolute addresses");
    else if (distance < 0)
        reach = arena_printf(&as->scratch, "starts %lld byte%s after the operand",
                             (long long)-distance, PLURAL(-distance));
    else
        reach = arena_printf(&as->scratch, "ends %lld byte%s short of the operand",
                             (long long)(distance - LARGEST_DISPLACEMENT),
                             PLURAL(distance - LARGEST_DISPLACEMENT));
    message_detail(as, "register %zu, from USING %.*s at line %u, %s", number,
                   (int)statement->operand_length, statement->operand_text, source->line + 1,
                   reach);
}

static void advise_on_base(Assembler *as, const Operand *operand, const Section *section) {
    const Section *current = as->sections.current;
    if (!operand->value && section != current) {
        message_remedy(
            as,
            "a literal goes to the next LTORG, or else to the first section; put LTORG in this one");
        if (!section->name)
            message_cite(as, "this began an unnamed first section", section->statement);
    } else if (!operand->value && as->usings.table.in_force != 0) {
        message_remedy(as, "put LTORG ahead of the large areas, where no instruction runs into it");
    } else if (section->kind == SECTION_EXTERNAL || section->kind == SECTION_WEAK) {
        message_remedy(as, "load an external address from a constant: L 15,=V(%s)",
                       section->name->text);
    } else if (section != current && section->name) {
        message_remedy(as, "load a register with its address, then write USING %s,register",
                       section->name->text);
    } else if (as->usings.table.in_force != 0) {
        message_remedy(
            as,
            "each base register covers 4096 bytes from its USING on; move this within them, or load its address from =A(...)");
    } else {
        message_remedy(as, "each base register covers 4096 bytes; set one up with BALR 12,0 and "
                           "USING *,12");
    }
}

static void report_unreachable(Assembler *as, const Operand *operand, Value value) {
    if (!value.section) {
        message_error(as, operand->at,
                      "an absolute address with no base register must be from 0 "
                      "to 4095, and this is %d",
                      value.number);
        message_remedy(as, "load a larger number from a constant: L 1,=F'%d'", value.number);
        return;
    }
    message_error(as, operand->at, "%.*s is not addressable: no base register covers %06X in %s",
                  SLICE_ARGUMENTS(operand->text), (uint32_t)value_address(value) % LIMIT_ADDRESS,
                  section_title(value.section));
    message_blame(as, as->usings.mistake ? as->usings.mistake : value.section);
    const UsingTable *table = &as->usings.table;
    for (size_t i = 0; i < REGISTER_COUNT; i++)
        if (table->in_force & 1U << i)
            describe_using(as, i, &table->registers[i], value);
    if (table->in_force == 0)
        message_detail(as, "no USING is in force");
    advise_on_base(as, operand, value.section);
}

/* The name of the USING that a symbol in an expression asks for, or NULL. */
static const Identifier *qualifier_of(const Expr *expr) {
    if (!expr || expr->kind < EXPR_NEGATE)
        return expr && expr->kind == EXPR_SYMBOL ? expr->qualifier : NULL;
    const Identifier *left = qualifier_of(expr->left);
    return left ? left : qualifier_of(expr->right);
}

/* The displacement that a USING gives an address, or more than any if it does not cover it. */
static uint64_t displacement_by(const Using *using, Value value) {
    return using->section == value.section ? (uint64_t)(value.number - using->number) : UINT64_MAX;
}

/* The least displacement wins, then the highest register. An absolute address that no USING
 * covers is its own displacement. */
static bool choose_base(Assembler *as, const Operand *operand, Address *address) {
    Value value = address->value;
    if (value.terms) {
        message_error(as, operand->at, "an address in an instruction must lie in one section");
        return false;
    }
    const UsingTable *table = &as->usings.table;
    const Identifier *qualifier = later_is_allowed(as) ? qualifier_of(operand->value) : NULL;
    uint64_t least = UINT64_MAX;
    uint32_t base = 0;
    for (uint32_t rest = qualifier ? 0 : table->in_force; rest != 0; rest &= rest - 1) {
        uint32_t i = (uint32_t)__builtin_ctz(rest);
        if (displacement_by(&table->registers[i], value) <= least) {
            least = displacement_by(&table->registers[i], value);
            base = i;
        }
    }
    for (const ExtraUsing *extra = table->extras; extra; extra = extra->next) {
        as->steps++;
        if (extra->name == qualifier && displacement_by(&extra->using, value) < least) {
            least = displacement_by(&extra->using, value);
            base = extra->base;
        }
    }
    if (least > LARGEST_DISPLACEMENT && qualifier) {
        message_error(as, operand->at, "%.*s is not addressable: no USING named %s covers it",
                      SLICE_ARGUMENTS(operand->text), qualifier->text);
        return false;
    }
    if (least > LARGEST_DISPLACEMENT && !value.section) {
        least = (uint32_t)value.number;
        base = 0;
    }
    if (least > LARGEST_DISPLACEMENT) {
        report_unreachable(as, operand, value);
        return false;
    }
    address->field = (uint16_t)(base << 12 | least);
    return true;
}

static bool written_value(Assembler *as, const Operand *operand, Value *value) {
    if (operand->kind == OPERAND_EMPTY || operand->kind == OPERAND_TEXT)
        return operand_value(as, operand, "an address", value);
    if (operand->value)
        return expression_value(as, operand->value, value);
    return literal_value(as, operand, value);
}

bool using_address(Assembler *as, const Operand *operand, const Expr *base, Address *address) {
    *address = (Address){0};
    bool has_value = written_value(as, operand, &address->value);
    if (!base)
        return has_value && choose_base(as, operand, address);
    int32_t number = 0;
    if (!expression_absolute(as, base, BASE_REGISTER, &number) || !has_value)
        return false;
    if (!value_absolute(as, address->value, operand->at, DISPLACEMENT)) {
        if (!value_is_absolute(address->value))
            message_remedy(as, "leave the base register out, and USING will supply it");
        return false;
    }
    address->field = (uint16_t)(number << 12 | address->value.number);
    address->has_base = number != 0;
    return true;
}

bool using_plain_address(Assembler *as, const Operand *operand, Address *address) {
    if (operand->kind != OPERAND_TWO_PARTS)
        return using_address(as, operand, operand->first, address);
    *address = (Address){0};
    message_error(as, operand->at, "this address has no index or length; write it D(B)");
    return false;
}
