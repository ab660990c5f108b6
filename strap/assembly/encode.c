/* Turns statements into items of storage, now that every symbol is known. */
#include "strap/assembly/encode.h"

#include "lib/isa/i7030_registers.h"
#include "strap/assembly/data.h"
#include "strap/assembly/expression.h"
#include "strap/assembly/index_word.h"
#include "strap/assembly/instruction.h"
#include "strap/assembly/layout.h"
#include "strap/assembly/truncation.h"
#include "strap/language/description.h"
#include "strap/language/mnemonics.h"
#include "strap/report/messages.h"

static Item fixed_instruction(I7030Instruction instruction, uint8_t length) {
    return (Item){.bits = i7030_encode(&instruction) >> (UNIT_WORD - length),
                  .length = length,
                  .style = STYLE_INSTRUCTION};
}

/* The one item of any statement but DD. */
static Item single_item(Assembly *assembly, const Statement *statement) {
    switch (statement->mnemonic->kind) {
    case KIND_XW:
    case KIND_VF:
    case KIND_CF:
    case KIND_CW:
    case KIND_INDMK: return word_assemble(assembly);
    case KIND_CNOP:
        return fixed_instruction((I7030Instruction){.operation = I7030_NOP}, UNIT_HALF_WORD);
    case KIND_UNKNOWN: {
        I7030Instruction trap = {.operation = I7030_BE, /* STRAP's SIC,$15; BE,0 */
                                 .stores_counter = true,
                                 .counter_address = (I7030_WORD_FIRST_ORDINARY - 1) * UNIT_WORD};
        return fixed_instruction(trap, UNIT_WORD);
    }
    default: return instruction_assemble(assembly);
    }
}

static void add_single_item(Assembly *assembly, const Statement *statement) {
    Item item = single_item(assembly, statement);
    for (uint32_t i = 0; i < statement->fields.count; i++)
        item.bits |= evaluate_entries(assembly, &statement->fields.items[i], item.length);
    item.bits |= evaluate_common_entries(assembly, item.length);
    VECTOR_PUSH(&assembly->items, item);
}

/* Replaces the items from `first` on by the bits that EXT takes from them. */
static void extract(Assembly *assembly, const Statement *statement, size_t first) {
    Item taken = {.length = (uint8_t)statement->size, .style = STYLE_OCTAL};
    uint32_t end = statement->extract_first + statement->size;
    uint32_t number = 0;
    for (size_t i = first; i < assembly->items.count && number < end; i++) {
        const Item *item = &assembly->items.items[i];
        for (uint32_t left = item->length; left > 0 && number < end; left--, number++)
            if (number >= statement->extract_first)
                taken.bits |= (item->bits >> (left - 1) & 1) << (end - 1 - number);
    }
    assembly->items.count = first;
    VECTOR_PUSH(&assembly->items, taken);
}

static void fill_storage(Assembly *assembly, Statement *statement) {
    size_t first = assembly->items.count;
    if (statement->size == 0)
        return;
    if (statement->mnemonic->kind != KIND_DD)
        add_single_item(assembly, statement);
    else if (is_extracted(statement))
        data_assemble(assembly, data_describe(assembly));
    else
        data_assemble(assembly, statement->meaning.description);
    if (is_extracted(statement))
        extract(assembly, statement, first);
    uint32_t address = statement->location;
    for (size_t i = first; i < assembly->items.count; i++) {
        assembly->items.items[i].address = address;
        address += assembly->items.items[i].length;
    }
}

static void refuse_entries(Assembly *assembly, Fields fields, const char *owner) {
    for (uint32_t i = 0; i < fields.count; i++) {
        const Field *field = &fields.items[i];
        if (field->entry_count > 0)
            mark_error(assembly, field->terms[field->count].at, MARK_ENTRY,
                       "this %s cannot take a parenthetical entry", owner);
    }
}

static void check_entries(Assembly *assembly, const Statement *statement) {
    const char *name = statement->mnemonic->name;
    refuse_entries(assembly, statement->extract, "EXT");
    if (kind_fills(statement->mnemonic->kind) && statement->text_code == CODE_NONE)
        return;
    refuse_entries(assembly, statement->description, name);
    refuse_entries(assembly, (Fields){statement->common_entries, statement->common_entries != NULL},
                   name);
    refuse_entries(assembly, statement->fields, name);
}

static bool same_meaning(const Meaning *a, const Meaning *b) {
    return a->value.bits == b->value.bits && a->value.integer == b->value.integer &&
           a->value.index == b->value.index;
}

static void check_name(Assembly *assembly, const Statement *statement) {
    const Symbol *name = statement->name;
    if (!name || name->definition == statement)
        return;
    uint32_t line = name->definition->name_at.line;
    if (same_meaning(name->meaning, &statement->meaning))
        mark_warning(assembly, statement->name_at, MARK_QUEST,
                     "%s was already given this value on line %u", name->name, line);
    else
        mark_error(assembly, statement->name_at, MARK_MULTI, "%s is already defined on line %u",
                   name->name, line);
}

static void check_symbols_to_punch(Assembly *assembly, const Statement *statement) {
    for (uint32_t i = 0; i < statement->fields.count; i++) {
        const Field *field = &statement->fields.items[i];
        if (field->count != 1 || field->terms[0].kind != TERM_SYMBOL ||
            field->terms[0].symbol->name[0] == '$')
            mark_error(assembly, field->at, MARK_VALUE, "PUNSYM takes the program's own symbols");
        else
            evaluate_address(assembly, field);
    }
}

/* Where END or TLB sends the loader. With no address, that is the program's first origin. */
static uint32_t transfer_address(Assembly *assembly, uint32_t first_origin) {
    const Field *field = field_at(assembly->current->fields, 0);
    if (field->count == 0)
        return first_origin;
    Value value = evaluate(assembly, field);
    uint32_t address = fit_address(assembly, field->at, value, UNIT_BIT, UNIT_BIT);
    if (address < I7030_WORD_FIRST_ORDINARY * UNIT_WORD)
        mark_warning(assembly, field->at, MARK_GO_TO, "a program cannot start below 32.0");
    else if (!value.has_bits)
        mark_warning(assembly, field->at, MARK_LOCATION, "an integer in %s counts bits",
                     assembly->current->mnemonic->name);
    else
        return address;
    if (!value.has_bits)
        mark_remedy(assembly, "for a word address, put a point after the number");
    return address;
}

static void encode_statement(Assembly *assembly, Statement *statement) {
    Kind kind = statement->mnemonic->kind;
    check_name(assembly, statement);
    check_entries(assembly, statement);
    if (statement->location + statement->size > I7030_STORAGE_BITS)
        mark_error(assembly, statement->at, MARK_LOCATION,
                   "this statement goes past the end of storage, 262143.63");
    else if (kind_fills(kind))
        fill_storage(assembly, statement);
    else if (kind == KIND_END || kind == KIND_TLB)
        statement->operand = transfer_address(assembly, assembly->first_origin);
    else if (kind == KIND_SKIP)
        statement->operand = value_number(evaluate(assembly, field_at(statement->fields, 0))) != 0;
    else if (kind == KIND_PUNSYM)
        check_symbols_to_punch(assembly, statement);
}

static uint32_t find_first_origin(const Assembly *assembly) {
    for (const Statement *statement = assembly->first; statement; statement = statement->next)
        if (kind_fills(statement->mnemonic->kind) && statement->size > 0 && !statement->unpunched)
            return statement->location;
    return DEFAULT_ORIGIN;
}

void encode_program(Assembly *assembly) {
    assembly->first_origin = find_first_origin(assembly);
    bool follows_item = false;
    for (Statement *statement = assembly->first; statement; statement = statement->next) {
        assembly->current = statement;
        statement->first_item = (uint32_t)assembly->items.count;
        /* Bits passed over in rounding are punched as zeros, so that the cards can flow on. */
        uint32_t counter = layout_counter(statement);
        follows_item &= !layout_sets_location(statement);
        if (follows_item && statement->location > counter)
            VECTOR_PUSH(&assembly->items, (Item){.address = counter,
                                                 .length = (uint8_t)(statement->location - counter),
                                                 .style = STYLE_HIDDEN});
        encode_statement(assembly, statement);
        statement->item_count = (uint32_t)assembly->items.count - statement->first_item;
        if (statement->size > 0)
            follows_item = kind_fills(statement->mnemonic->kind);
    }
}
