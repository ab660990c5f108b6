/* Turns constants into bytes. A statement's constants are packed bit by bit into Assembly.data,
 * which is then put out whole. */
#include "asm360/assembly/constant_encode.h"

#include <string.h>

#include "asm360/assembly/constant.h"
#include "asm360/language/characters.h"
#include "lib/base/bytes.h"
#include "lib/base/number.h"
#include "lib/isa/s360_number.h"

enum { LONGEST_VALUE = 256, STEPS_PER_FLOAT = 200 };

typedef struct {
    Assembly *as;
    uint32_t start; /* the statement's offset in its section */
    uint64_t bit;   /* the next free one, counted from the start of the section */
} Packer;

/* One value, in whole bytes. */
typedef struct {
    const Constant *constant;
    const Operand *value;
    uint32_t bits;
    uint32_t size;
    uint8_t *bytes;
} Field;

static void warn_truncated(Messages *messages, Warning warning, const Field *field) {
    bool in_bits = field->constant->length_in_bits;
    uint32_t length = in_bits ? field->bits : field->size;
    message_warn(messages, warning, field->value->at,
                 "'%.*s' does not fit in %u %s%s, and is cut on the %s",
                 SLICE_ARGUMENTS(field->value->text), length, in_bits ? "bit" : "byte",
                 PLURAL(length), field->constant->type == 'C' ? "right" : "left");
}

/* The bits all fit, but the first is taken for a sign. */
static void warn_negative(Messages *messages, const Field *field) {
    message_warn(messages, WARNING_OVERFLOW, field->value->at,
                 "%.*s is too large for a signed halfword, and will be read as negative",
                 SLICE_ARGUMENTS(field->value->text));
}

static void encode_characters(Messages *messages, const Dialect *dialect, const Field *field) {
    Slice string = field->value->text;
    for (uint32_t i = 0; i < field->size; i++)
        field->bytes[i] =
            dialect->to_ebcdic[(uint8_t)(string.length > 0 ? quoted_take(&string) : ' ')];
    if (slice_trim(string).length > 0)
        warn_truncated(messages, WARNING_TRUNCATED, field);
}

static void encode_digits(Messages *messages, const Field *field, uint32_t digit_bits) {
    Slice digits = field->value->text;
    bool lost = false;
    for (uint32_t i = 0; i < digits.length; i++) {
        uint32_t digit = number_digit(digits.text[digits.length - 1 - i]);
        uint32_t place = i * digit_bits;
        if (place < 8 * field->size)
            field->bytes[field->size - 1 - place / 8] |= (uint8_t)(digit << place % 8);
        lost |= digit >> (place < field->bits ? MIN(field->bits - place, digit_bits) : 0) != 0;
    }
    if (lost)
        warn_truncated(messages, WARNING_TRUNCATED, field);
}

static void encode_number(Messages *messages, const Field *field) {
    const Constant *constant = field->constant;
    Slice text = field->value->text;
    DecimalNumber number = {text.text, text.length, constant->exponent_value,
                            constant->scale_value};
    int32_t exponent = decimal_exponent(number);
    if (exponent < LOWEST_EXPONENT || exponent > HIGHEST_EXPONENT) {
        message_error(messages, field->value->at,
                      "the exponent must come to between %d and %d, not %d", LOWEST_EXPONENT,
                      HIGHEST_EXPONENT, exponent);
        number.exponent -= exponent;
    }
    uint64_t fixed = 0;
    NumberFit fit = NUMBER_FITS;
    switch (constant->type) {
    case 'P': fit = s360_packed(number, field->bytes, field->size); break;
    case 'Z': fit = s360_zoned(number, field->bytes, field->size); break;
    case 'F':
    case 'H':
        fit = s360_fixed(number, field->bits, &fixed);
        store_be(field->bytes, field->size, fixed);
        break;
    default:
        messages_count_steps(messages, STEPS_PER_FLOAT);
        fit = s360_floating(number, field->bits, field->bytes);
    }
    if (fit == NUMBER_TRUNCATED)
        warn_truncated(messages,
                       strchr("PZ", constant->type) ? WARNING_TRUNCATED : WARNING_OVERFLOW, field);
    else if (fit == NUMBER_OUT_OF_RANGE)
        message_error(messages, field->value->at,
                      "%.*s is outside the machine's range, 5.4E-79 to 7.2E75",
                      SLICE_ARGUMENTS(text));
    else if (fit == NUMBER_VANISHED)
        message_error(messages, field->value->at, "the length and scale leave no digit of %.*s",
                      SLICE_ARGUMENTS(text));
}

static Relocation relocation_of(const Packer *packer, const Field *field, RelocationKind kind) {
    return (Relocation){
        .address = (uint32_t)(packer->bit / 8), .kind = kind, .length = (uint8_t)field->size};
}

/* Types A and Y. */
static void encode_address(Packer *packer, const Field *field) {
    Assembly *as = packer->as;
    const Operand *operand = field->value;
    Value value;
    if (!operand_value(&as->context, operand, "the value of an address constant", &value))
        return;
    if (!value_is_absolute(value) && field->constant->length_in_bits) {
        message_error(as->messages, operand->at,
                      "an address must be relocated, so it needs whole bytes");
        return;
    }
    int64_t number = value_address(value);
    bool is_y = field->constant->type == 'Y';
    int64_t sign_bit = INT64_C(1) << (field->bits - 1);
    if (number >= 2 * sign_bit || number < -sign_bit)
        warn_truncated(as->messages, is_y ? WARNING_OVERFLOW : WARNING_TRUNCATED, field);
    else if (is_y && number > INT16_MAX)
        warn_negative(as->messages, field);
    else if (field->size <= 2 && !value_is_absolute(value))
        message_warn(as->messages, WARNING_Y_ADDRESS, operand->at,
                     "an address in so short a constant is right only while it lies below %s",
                     field->size == 1 ? "256" : "64K");
    store_be(field->bytes, field->size, (uint64_t)number);
    section_relocate(&as->sections, value, relocation_of(packer, field, RELOCATION_A), operand->at);
}

/* Types V and Q, whose errors the first pass has reported. */
static void encode_external(Packer *packer, const Field *field) {
    const Expr *expr = field->value->value;
    if (!expr || expr->kind != EXPR_SYMBOL)
        return;
    bool is_v = field->constant->type == 'V';
    const Symbol *symbol = expr->name->symbol;
    Value target = {.section = is_v ? expr->name->external : symbol ? symbol->value.section : NULL};
    Relocation relocation = relocation_of(packer, field, is_v ? RELOCATION_V : RELOCATION_Q);
    section_relocate(&packer->as->sections, target, relocation, field->value->at);
}

static void encode_value(Packer *packer, const Field *field) {
    Assembly *as = packer->as;
    Address address;
    switch (field->constant->type) {
    case 'C': encode_characters(as->messages, as->dialect, field); break;
    case 'X': encode_digits(as->messages, field, 4); break;
    case 'B': encode_digits(as->messages, field, 1); break;
    case 'A':
    case 'Y': encode_address(packer, field); break;
    case 'V':
    case 'Q': encode_external(packer, field); break;
    case 'S':
        if (using_plain_address(&as->usings, field->value, &address))
            store_be16(field->bytes, address.field);
        break;
    default: encode_number(as->messages, field);
    }
}

/* Copies bits from position `from` of `bytes` to the packer's, where there are zeros. */
static void pack(Packer *packer, const uint8_t *bytes, uint64_t from, uint64_t count) {
    uint8_t *data = packer->as->data.bytes;
    uint64_t to = packer->bit - 8 * (uint64_t)packer->start;
    packer->bit += count;
    if ((from | to | count) % 8 == 0) {
        memcpy(data + to / 8, bytes + from / 8, count / 8);
        return;
    }
    for (; count > 0; count--, from++, to++)
        if (bytes[from / 8] & 0x80 >> from % 8)
            data[to / 8] |= (uint8_t)(0x80 >> to % 8);
}

static void pack_values(Packer *packer, const Constant *constant) {
    uint8_t bytes[LONGEST_VALUE];
    for (const Operand *value = constant->values; value; value = value->next) {
        uint32_t bits = constant_value_bits(constant, value);
        Field field = {constant, value, bits, (bits + 7) / 8, bytes};
        memset(bytes, 0, field.size);
        packer->as->sections.current->location = (uint32_t)(packer->bit / 8);
        encode_value(packer, &field);
        bool is_at_left = strchr("CEDL", constant->type) != NULL;
        pack(packer, bytes, is_at_left ? 0 : 8 * field.size - bits, bits);
    }
}

/* Further copies of an address constant are worked out afresh, for their relocations and
 * asterisks. They are not listed again, and speak only if they are the first to go wrong. */
static void pack_copies(Packer *packer, const Operand *operand) {
    Assembly *as = packer->as;
    const Constant *constant = operand->constant;
    uint64_t first = packer->bit;
    size_t reported = as->messages->list.count;
    size_t relocations = as->module->relocations.count;
    pack_values(packer, constant);
    uint64_t bits = packer->bit - first;
    bool varies = constant->uses_location || as->module->relocations.count > relocations;
    size_t references = as->symbols.references.count;
    messages_count_steps(as->messages, constant->copies * (bits % 8 != 0 ? bits : 2) / 8);
    for (uint32_t copy = 1; copy < constant->copies && !as->messages->stopped; copy++) {
        as->messages->quiet = as->messages->list.count > reported;
        if (varies && messages_count_steps(as->messages, operand->text.length))
            pack_values(packer, constant);
        else
            pack(packer, as->data.bytes, first - 8 * (uint64_t)packer->start, bits);
        as->symbols.references.count = references;
    }
    as->messages->quiet = false;
}

void constant_encode(Assembly *as, const Statement *statement) {
    Section *section = as->sections.current;
    uint32_t size = statement->size;
    if (as->text_bytes + size > LIMIT_TEXT_BYTES) {
        message_limit(as->messages, "constants may come to at most %d MB in all",
                      LIMIT_TEXT_BYTES >> 20);
        return;
    }
    as->text_bytes += size;
    Packer packer = {.as = as, .start = section->location, .bit = 8 * (uint64_t)section->location};
    as->data.size = 0;
    buffer_fill(&as->data, 0, size);
    for (const Operand *operand = statement->operands; operand; operand = operand->next) {
        packer.bit = constant_start(operand->constant, packer.bit);
        if (operand->constant->copies > 0)
            pack_copies(&packer, operand);
    }
    section->location = packer.start;
    statement_emit(as, statement, as->data.bytes, size);
}
