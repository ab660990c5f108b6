/* The pseudo-operations that make a word, or part of one, from symbolic fields. */
#include "strap/assembly/index_word.h"

#include <inttypes.h>

#include "lib/isa/i7030_registers.h"
#include "lib/isa/i7030_word.h"
#include "strap/assembly/truncation.h"
#include "strap/language/mnemonics.h"

static uint64_t value_field(Evaluator *evaluator) {
    const Field *field = field_at(evaluator->statement->fields, 0);
    int64_t number = value_number(evaluate(evaluator, field));
    uint64_t magnitude =
        fit_magnitude(evaluator->messages, field->at, number, I7030_ADDRESS_BITS, "value");
    return i7030_put(I7030_XW_VALUE, magnitude) |
           i7030_put(I7030_XW_SIGN, number < 0 || (number == 0 && is_negated(field)));
}

/* A count or a refill: 18 bits, which count words. */
static uint64_t word_field(Evaluator *evaluator, uint32_t number, I7030Field place) {
    const Field *field = field_at(evaluator->statement->fields, number);
    Value value = evaluate(evaluator, field);
    return i7030_put(place,
                     fit_address(evaluator->messages, field->at, value, UNIT_WORD, UNIT_WORD) /
                         UNIT_WORD);
}

static uint64_t index_word(Evaluator *evaluator) {
    const Field *flags = field_at(evaluator->statement->fields, 3);
    uint64_t word = value_field(evaluator);
    word |= word_field(evaluator, 1, I7030_XW_COUNT);
    word |= word_field(evaluator, 2, I7030_XW_REFILL);
    int64_t number = value_number(evaluate(evaluator, flags));
    return word | i7030_put(I7030_XW_FLAGS, fit_number(evaluator->messages, flags->at, number,
                                                       I7030_XW_FLAGS.width, "flag"));
}

static uint64_t control_word(Evaluator *evaluator) {
    const Field *field = field_at(evaluator->statement->fields, 0);
    uint64_t word =
        i7030_put(I7030_XW_VALUE, fit_address(evaluator->messages, field->at,
                                              evaluate(evaluator, field), UNIT_WORD, UNIT_BIT));
    word |= word_field(evaluator, 1, I7030_XW_COUNT);
    word |= word_field(evaluator, 2, I7030_XW_REFILL);
    return word | i7030_put(I7030_XW_FLAGS, evaluator->statement->secondary);
}

/* Each field is a bit number, or an indicator's symbol. */
static uint64_t indicator_mask(Evaluator *evaluator) {
    const Fields fields = evaluator->statement->fields;
    uint64_t word = 0;
    for (const Field *field = fields.items; field && field < fields.items + fields.count; field++) {
        if (field->count == 0)
            continue;
        Value value = evaluate(evaluator, field);
        int64_t number = (value.bits % UNIT_WORD) + value.integer;
        if (number < 0 || number >= I7030_INDICATOR_COUNT) {
            mark_error(evaluator->messages, field->at, MARK_INDICATOR, "a word has no bit %" PRId64,
                       number);
            continue;
        }
        uint64_t bit = i7030_put((I7030Field){(uint8_t)number, 1}, 1);
        if (word & bit)
            mark_warning(evaluator->messages, field->at, MARK_FIELDS,
                         "bit %" PRId64 " is named twice", number);
        word |= bit;
    }
    return word;
}

Item index_word_assemble(Evaluator *evaluator) {
    const Mnemonic *mnemonic = evaluator->statement->mnemonic;
    Item item = {.length = mnemonic->size, .style = STYLE_INDEX_WORD};
    switch (mnemonic->kind) {
    case KIND_XW: item.bits = index_word(evaluator); break;
    case KIND_CW: item.bits = control_word(evaluator); break;
    case KIND_VF:
        item.bits = value_field(evaluator);
        item.style = STYLE_VALUE_FIELD;
        break;
    case KIND_CF:
        item.bits = word_field(evaluator, 0, I7030_CW_ADDRESS);
        item.style = STYLE_OCTAL;
        break;
    default:
        item.bits = indicator_mask(evaluator);
        item.style = STYLE_INSTRUCTION;
        break;
    }
    item.bits >>= UNIT_WORD - item.length;
    return item;
}
