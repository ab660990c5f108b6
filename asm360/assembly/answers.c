/* Answers what the reader and the macro processor must ask of the first pass. */
#include "asm360/assembly/answers.h"

#include <string.h>

#include "asm360/assembly/constant.h"
#include "asm360/language/characters.h"
#include "lib/isa/s360_number.h"
#include "lib/isa/s360_words.h"

static bool is_plain_number(const Expr *modifier) {
    return !modifier || modifier->kind == EXPR_NUMBER;
}

/* Drops a constant's value, and all that follows, if there is a variable symbol in there. */
static bool cut_at_variable_value(Slice *text) {
    uint32_t variable = slice_find_variable(*text);
    if (variable == text->length)
        return false;
    text->length = 0;
    for (uint32_t i = 1; i < variable && text->length == 0; i++) {
        bool is_length = character_upper(text->text[i - 1]) == 'L' && i > 1;
        if (text->text[i] == '\'' || (text->text[i] == '(' && !is_length))
            text->length = i;
    }
    return true;
}

/* What follows a duplication factor in parentheses. */
static Slice after_factor(Slice text) {
    uint32_t at = 0;
    for (int32_t depth = 0; at < text.length && (depth > 0 || (at == 0 && text.text[0] == '('));
         at++)
        depth += (text.text[at] == '(') - (text.text[at] == ')');
    return (Slice){text.text + at, text.length - at};
}

/* Only the first operand counts. If a modifier is an expression, XF still knows the type, and
 * the earlier assemblers know nothing. */
static Attributes of_constant(Assembly *as, Slice text) {
    Attributes attributes = UNDEFINED_ATTRIBUTES;
    text = as->dialect->follows_xf ? after_factor(text) : text;
    bool is_cut = cut_at_variable_value(&text);
    const Operand *first = syntax_parse(&as->parser, &as->scratch, FIELD_CONSTANTS, text, 0);
    if (!first)
        return attributes;
    Constant *constant = first->constant;
    bool is_plain = is_plain_number(constant->length) && is_plain_number(constant->scale);
    if (as->dialect->follows_xf)
        attributes.type = constant_type_attribute(constant);
    if (!is_plain || (!as->dialect->follows_xf && !is_plain_number(constant->duplication)))
        return attributes;
    constant->duplication = constant->exponent = NULL;
    if (!constant_prepare(&as->context, constant, false))
        return attributes;
    attributes.type = constant_type_attribute(constant);
    attributes.has_length = !is_cut || constant->length || constant_boundary(constant) > 1;
    attributes.length = (int32_t)constant_length(constant);
    attributes.has_scale = strchr("FHEDLPZ", constant->type) != NULL;
    attributes.scale = constant->scale_value;
    if (strchr("PZ", constant->type) != NULL && constant->values) {
        Slice value = constant->values->text;
        attributes.scale =
            (int32_t)decimal_places((DecimalNumber){.text = value.text, .length = value.length});
    }
    return attributes;
}

static bool read_term(const Operand *operand, int32_t *number) {
    bool is_term = operand && operand->value && operand->value->kind == EXPR_NUMBER;
    if (is_term)
        *number = operand->value->number;
    return is_term;
}

/* EQU has attributes only if its second and third operands are self-defining terms. */
static Attributes of_equate(Assembly *as, Slice text) {
    Attributes attributes = UNDEFINED_ATTRIBUTES;
    const Operand *first = syntax_parse(&as->parser, &as->scratch, FIELD_EXPRESSIONS, text, 0);
    int32_t type = 0;
    if (!first || !first->next)
        return attributes;
    attributes.has_length = read_term(first->next, &attributes.length);
    if (read_term(first->next->next, &type))
        attributes.type = (char)as->dialect->to_latin1[(uint8_t)type];
    return attributes;
}

static Attributes of_definition(Assembly *as, const Source *source) {
    const Operation *operation = source->meaning;
    Slice operand = source_text(source, source->operand);
    if (!operation)
        return source->operation_name ? (Attributes){.type = 'M'} : UNDEFINED_ATTRIBUTES;
    if (operation->id == OP_DC || operation->id == OP_DS)
        return of_constant(as, operand);
    if (operation->id == OP_EQU)
        return of_equate(as, operand);
    Attributes attributes = {.type = (char)(operation->type != 0 ? operation->type : 'U')};
    if (operation->instruction)
        attributes.length = (int32_t)s360_length(s360_first_byte(operation->instruction));
    else if (operation->type == 'W')
        attributes.length = CCW_SIZE;
    attributes.has_length = attributes.length > 0;
    return attributes;
}

static Attributes attributes_of(Assembly *as, const Source *definition) {
    as->messages->quiet = true;
    Attributes attributes = of_definition(as, definition);
    as->messages->quiet = false;
    arena_reset(&as->scratch);
    return attributes;
}

static bool read_columns(Assembly *as, const Source *source, int32_t *columns, size_t most) {
    Slice text = source_text(source, source->operand);
    const Operand *operand =
        syntax_parse(&as->parser, as->arena, FIELD_EXPRESSIONS, text, source->operand.start);
    bool valid = operand != NULL;
    for (size_t i = 0; valid && operand; operand = operand->next, i++) {
        if (i == most) {
            message_error(as->messages, operand->at, "%s takes at most %zu operands",
                          source->meaning->name, most);
            return false;
        }
        valid = operand->kind == OPERAND_EMPTY ||
                operand_absolute(&as->context, operand, (Range){1, LIMIT_LINE_LENGTH, "a column"},
                                 &columns[i]);
    }
    return valid;
}

static const Identifier *section_name(const Assembly *as) {
    return as->sections.current ? as->sections.current->name : NULL;
}

static void name_location(Assembly *as, Identifier *name) {
    Section *section = as->sections.current;
    if (name->symbol || !section)
        return;
    Here *here = &as->messages->here;
    Statement *statement = ARENA_NEW(as->arena, Statement);
    *statement = (Statement){.source = here->source,
                             .expansion = here->expansion,
                             .number = as->messages->statement_number};
    here->statement = statement;
    symbol_define(&as->symbols, name, (Value){(int32_t)section->location, 1, section, NULL}, 'U');
}

Feedback assembly_answers(Assembly *as) {
    return (Feedback){as, read_columns, attributes_of, section_name, name_location};
}
