/* The pseudo-operations that make a word, or part of one, from symbolic fields. */
#include "strap/assembly/index_word.h"

#include <inttypes.h>

#include "lib/isa/i7030_registers.h"
#include "lib/isa/i7030_word.h"
#include "strap/assembly/expression.h"
#include "strap/assembly/truncation.h"
#include "strap/language/mnemonics.h"
#include "strap/report/messages.h"

static uint64_t value_field(Assembly *assembly) {
    const Field *field = field_at(assembly->current->fields, 0);
    int64_t number = value_number(evaluate(assembly, field));
    uint64_t magnitude = fit_magnitude(assembly, field->at, number, I7030_ADDRESS_BITS, "value");
    return i7030_put(I7030_XW_VALUE, magnitude) |
           i7030_put(I7030_XW_SIGN, number < 0 || (number == 0 && is_negated(field)));
}

/* A count or a refill: 18 bits, which count words. */
static uint64_t word_field(Assembly *assembly, uint32_t number, I7030Field place) {
    const Field *field = field_at(assembly->current->fields, number);
    Value value = evaluate(assembly, field);
    return i7030_put(place,
                     fit_address(assembly, field->at, value, UNIT_WORD, UNIT_WORD) / UNIT_WORD);
}

static uint64_t index_word(Assembly *assembly) {
    const Field *flags = field_at(assembly->current->fields, 3);
    uint64_t word = value_field(assembly);
    word |= word_field(assembly, 1, I7030_XW_COUNT);
    word |= word_field(assembly, 2, I7030_XW_REFILL);
    int64_t number = value_number(evaluate(assembly, flags));
    return word | i7030_put(I7030_XW_FLAGS,
                            fit_number(assembly, flags->at, number, I7030_XW_FLAGS.width, "flag"));
}

static uint64_t control_word(Assembly *assembly) {
    const Field *field = field_at(assembly->current->fields, 0);
    uint64_t word =
        i7030_put(I7030_XW_VALUE,
                  fit_address(assembly, field->at, evaluate(assembly, field), UNIT_WORD, UNIT_BIT));
    word |= word_field(assembly, 1, I7030_XW_COUNT);
    word |= word_field(assembly, 2, I7030_XW_REFILL);
    return word | i7030_put(I7030_XW_FLAGS, assembly->current->secondary);
}

/* Each field is a bit number, or an indicator's symbol. */
static uint64_t indicator_mask(Assembly *assembly) {
    const Fields fields = assembly->current->fields;
    uint64_t word = 0;
    for (const Field *field = fields.items; field && field < fields.items + fields.count; field++) {
        if (field->count == 0)
            continue;
        Value value = evaluate(assembly, field);
        int64_t number = (value.bits % UNIT_WORD) + value.integer;
        if (number < 0 || number >= I7030_INDICATOR_COUNT) {
            mark_error(assembly, field->at, MARK_INDICATOR, "a word has no bit %" PRId64, number);
            continue;
        }
        uint64_t bit = i7030_put((I7030Field){(uint8_t)number, 1}, 1);
        if (word & bit)
            mark_warning(assembly, field->at, MARK_FIELDS, "bit %" PRId64 " is named twice",
                         number);
        word |= bit;
    }
    return word;
}

Item word_assemble(Assembly *assembly) {
    const Mnemonic *mnemonic = assembly->current->mnemonic;
    Item item = {.length = mnemonic->size, .style = STYLE_INDEX_WORD};
    switch (mnemonic->kind) {
    case KIND_XW: item.bits = index_word(assembly); break;
    case KIND_CW: item.bits = control_word(assembly); break;
    case KIND_VF:
        item.bits = value_field(assembly);
        item.style = STYLE_VALUE_FIELD;
        break;
    case KIND_CF:
        item.bits = word_field(assembly, 0, I7030_CW_ADDRESS);
        item.style = STYLE_OCTAL;
        break;
    default:
        item.bits = indicator_mask(assembly);
        item.style = STYLE_INSTRUCTION;
        break;
    }
    item.bits >>= UNIT_WORD - item.length;
    return item;
}
