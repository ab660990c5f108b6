/* Data definition: lists of numbers, and text. */
#include "strap/assembly/data.h"

#include <string.h>

#include "strap/assembly/constant.h"
#include "strap/assembly/describe.h"
#include "strap/language/mnemonics.h"
#include "strap/language/text_codes.h"

static bool is_immediate(const Statement *statement) {
    return statement->mnemonic->kind == KIND_DDI;
}

static bool is_text(const Statement *statement) {
    return statement->text_code != CODE_NONE;
}

static const char *text_of(const Statement *statement) {
    const Field *field = field_at(statement->fields, 0);
    return field->count > 0 ? field->terms[0].text : "";
}

Mode data_mode(const Statement *statement) {
    Mode mode = description_mode(statement);
    if (is_immediate(statement) && mode_is_float(mode))
        return MODE_BU;
    if (mode != MODE_NONE)
        return mode;
    return is_immediate(statement) || is_text(statement) ? MODE_BU : MODE_N;
}

static void describe_text(Evaluator *evaluator, Description *description) {
    const Statement *statement = evaluator->statement;
    uint8_t width = text_code_width(statement->text_code);
    if (description->byte_size == 0 && statement->text_code == CODE_CARD)
        description->byte_size = width;
    description->byte_size = description_byte_size(*description);
    if (description->length == 0 && !mode_is_float(description->mode))
        description->length = description->byte_size;
    if (description->byte_size < width)
        mark_warning(evaluator->messages, statement->at, MARK_OVERFLOW,
                     "%s has %u bits, so in bytes of %u each character loses its high ones",
                     text_code_name(statement->text_code), width, description->byte_size);
    if (text_of(statement)[0] == '\0')
        mark_warning(evaluator->messages, statement->at, MARK_FIELDS, "the text has no characters");
}

Description data_describe(Evaluator *evaluator) {
    const Statement *statement = evaluator->statement;
    Description description = description_evaluate(evaluator);
    Mode mode = data_mode(statement);
    if (description.mode != mode) {
        mark_warning(evaluator->messages, statement->at, MARK_MODE, "%s, so mode %s is used",
                     description.mode == MODE_NONE
                         ? "there is no data description"
                         : "an immediate operand cannot be floating point",
                     mode_name(mode));
        description = (Description){.mode = mode};
    }
    if (is_immediate(statement) && description.length == 0)
        description.length = I7030_ADDRESS_BITS;
    if (is_text(statement))
        describe_text(evaluator, &description);
    return (Description){mode, description_length(description), description_byte_size(description)};
}

uint64_t data_size(const Statement *statement, Description description) {
    if (is_text(statement))
        return strlen(text_of(statement)) * description.byte_size;
    return (uint64_t)MAX(statement->fields.count, 1) * description.length;
}

static Item character_item(const Statement *statement, char character, uint8_t byte_size) {
    uint32_t code = 0;
    text_encode(statement->text_code, character, &code);
    return (Item){.bits = code & low_bits(byte_size), .length = byte_size, .style = STYLE_HIDDEN};
}

void data_assemble(Evaluator *evaluator, Description description, Items *items) {
    const Statement *statement = evaluator->statement;
    if (is_text(statement)) {
        for (const char *text = text_of(statement); *text; text++)
            VECTOR_PUSH(items, character_item(statement, *text, description.byte_size));
        return;
    }
    uint64_t common_bits = evaluate_common_entries(evaluator, description.length);
    for (uint32_t i = 0; i < MAX(statement->fields.count, 1); i++) {
        const Field *field = field_at(statement->fields, i);
        Item item = constant_convert(evaluator->messages, field, description);
        item.bits |= common_bits | evaluate_entries(evaluator, field, item.length);
        VECTOR_PUSH(items, item);
    }
}

static uint64_t immediate_text(Evaluator *evaluator, Description description) {
    const Statement *statement = evaluator->statement;
    const char *text = text_of(statement);
    uint64_t bits = 0;
    for (uint32_t used = description.byte_size; *text && used <= description.length;
         used += description.byte_size)
        bits = bits << description.byte_size |
               character_item(statement, *text++, description.byte_size).bits;
    if (*text)
        mark_warning(evaluator->messages, field_at(statement->fields, 0)->at, MARK_OVERFLOW,
                     "the text does not fit in %u bits, and loses its last characters",
                     description.length);
    return bits;
}

Value data_immediate(Evaluator *evaluator) {
    const Statement *statement = evaluator->statement;
    Description description = statement->meaning.description;
    if (description.length == 0)
        return (Value){0}; /* it depends on itself */
    if (description.length > I7030_ADDRESS_BITS) {
        mark_warning(evaluator->messages, statement->at, MARK_FIELD_LENGTH,
                     "an immediate operand has at most 24 bits");
        description.length = I7030_ADDRESS_BITS;
    }
    uint64_t bits =
        is_text(statement)
            ? immediate_text(evaluator, description)
            : constant_convert(evaluator->messages, field_at(statement->fields, 0), description)
                  .bits;
    return (Value){.integer = (int64_t)bits, .from_immediate = true};
}
