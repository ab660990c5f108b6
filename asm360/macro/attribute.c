/* A symbol's attributes come from the statement of open code that defines it, whether that is
 * earlier or later. As with IBM's assemblers, a symbol that a macro generates has none. */
#include "asm360/macro/attribute.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/assembly/constant.h"
#include "asm360/assembly/expression.h"
#include "asm360/language/characters.h"
#include "asm360/macro/evaluate.h"
#include "asm360/syntax/actions.h"
#include "lib/isa/s360_number.h"
#include "lib/isa/s360_words.h"

typedef struct {
    char type;
    bool has_length;
    bool has_scale;
    int32_t length;
    int32_t scale;
} Attributes;

static const Attributes UNDEFINED = {.type = 'U'};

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
static Attributes of_constant(Assembler *as, Slice text) {
    Attributes attributes = UNDEFINED;
    text = follows_xf(as) ? after_factor(text) : text;
    bool is_cut = cut_at_variable_value(&text);
    const Operand *first = syntax_parse(as, &as->scratch, FIELD_CONSTANTS, text, 0);
    if (!first)
        return attributes;
    Constant *constant = first->constant;
    bool is_plain = is_plain_number(constant->length) && is_plain_number(constant->scale);
    if (follows_xf(as))
        attributes.type = constant_type_attribute(constant);
    if (!is_plain || (!follows_xf(as) && !is_plain_number(constant->duplication)))
        return attributes;
    constant->duplication = constant->exponent = NULL;
    if (!constant_prepare(as, constant, false))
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
static Attributes of_equate(Assembler *as, Slice text) {
    Attributes attributes = UNDEFINED;
    const Operand *first = syntax_parse(as, &as->scratch, FIELD_EXPRESSIONS, text, 0);
    int32_t type = 0;
    if (!first || !first->next)
        return attributes;
    attributes.has_length = read_term(first->next, &attributes.length);
    if (read_term(first->next->next, &type))
        attributes.type = (char)as->to_latin1[(uint8_t)type];
    return attributes;
}

static Attributes of_definition(Assembler *as, const Source *source) {
    const Operation *operation = source->meaning;
    Slice operand = source_text(source, source->operand);
    if (!operation)
        return source->operation_name ? (Attributes){.type = 'M'} : UNDEFINED;
    if (operation->field == FIELD_CONSTANTS && operation->starts_code)
        return of_constant(as, operand);
    if (operation->label == LABEL_REQUIRED && operation->starts_code)
        return of_equate(as, operand);
    Attributes attributes = {.type = (char)(operation->type != 0 ? operation->type : 'U')};
    if (operation->instruction)
        attributes.length = (int32_t)s360_length(s360_first_byte(operation->instruction));
    else if (operation->type == 'W')
        attributes.length = CCW_SIZE;
    attributes.has_length = attributes.length > 0;
    return attributes;
}

static Attributes of_symbol(Assembler *as, const Identifier *name) {
    if (!name->definition || name->is_named_twice)
        return UNDEFINED;
    as->quiet = true;
    Attributes attributes = of_definition(as, name->definition);
    as->quiet = false;
    arena_reset(&as->scratch);
    messages_count_steps(as, name->definition->length);
    return attributes;
}

/* An operand has the attributes of the symbol it starts with, and a sublist those of its first
 * entry. What variables have made up is only a string. */
static Attributes of_argument(Assembler *as, const Argument *argument) {
    if (argument->entry_count > 0)
        argument = argument->entries[0];
    const Node *first = argument->written;
    if (argument->text.length == 0)
        return (Attributes){.type = 'O'};
    if (first->kind != NODE_TEXT)
        return UNDEFINED;
    int32_t value = 0;
    if (!first->next && !self_defining_value(first->text, as->to_ebcdic, &value))
        return (Attributes){.type = 'N'};
    Slice symbol = {first->text.text, slice_symbol_length(first->text)};
    bool stands_alone = symbol.length < first->text.length
                            ? strchr("+-*/", symbol.text[symbol.length]) != NULL
                            : !first->next || first->next->kind == NODE_SUBLIST;
    return symbol.length > 0 && stands_alone ? of_symbol(as, identifier_of(as, symbol)) : UNDEFINED;
}

static bool is_parameter(const Node *reference) {
    return reference && reference->variable->kind >= VARIABLE_POSITIONAL &&
           reference->variable->kind <= VARIABLE_SYSLIST;
}

static Attributes attributes_of(Assembler *as, const Node *node) {
    if (node->name)
        return of_symbol(as, node->name);
    if (is_parameter(node->left))
        return of_argument(as, evaluate_parameter(as, node->left));
    VariableKind kind = node->left->variable->kind;
    return kind <= VARIABLE_SETB || kind == VARIABLE_SYSNDX ? (Attributes){.type = 'N'} : UNDEFINED;
}

char attribute_type(Assembler *as, const Node *node) {
    return attributes_of(as, node).type;
}

static int32_t lacking(Assembler *as, const Node *node, int32_t stand_in) {
    Slice subject =
        node->name ? (Slice){node->name->text, node->name->length} : evaluate_text(as, node->left);
    message_warn(as, WARNING_ATTRIBUTE, node->at,
                 "'%.*s' has no attribute %c' in conditional assembly, so it is taken as %d",
                 SLICE_ARGUMENTS(subject), node->number, stand_in);
    if (node->number == 'L')
        message_remedy(as, "only a symbol that open code defines, with a plain length, has one");
    return stand_in;
}

static int32_t number_of_entries(Assembler *as, const Node *node) {
    const Node *reference = node->left;
    if (!is_parameter(reference))
        return lacking(as, node, 0);
    if (reference->variable->kind == VARIABLE_SYSLIST && !reference->left)
        return (int32_t)as->processor.frame->positional_count - 1;
    const Argument *argument = evaluate_parameter(as, reference);
    return argument->entry_count > 0 ? (int32_t)argument->entry_count : argument->text.length > 0;
}

/* The digits or bits ahead of the point. */
static int32_t integer_part(Attributes attributes) {
    int32_t length = attributes.length;
    switch (attributes.type) {
    case 'P': return 2 * length - 1 - attributes.scale;
    case 'Z': return length - attributes.scale;
    case 'F':
    case 'G':
    case 'H': return 8 * length - 1 - attributes.scale;
    default: return 2 * (length - (length > 8 ? 2 : 1)) - attributes.scale;
    }
}

int32_t attribute_number(Assembler *as, const Node *node) {
    if (node->number == 'N')
        return number_of_entries(as, node);
    if (node->number == 'K')
        return node->left ? (int32_t)evaluate_text(as, node->left).length : lacking(as, node, 0);
    Attributes attributes = attributes_of(as, node);
    if (node->number == 'L')
        return attributes.has_length ? attributes.length : lacking(as, node, 1);
    if (!attributes.has_scale)
        return lacking(as, node, 0);
    return node->number == 'S' ? attributes.scale : integer_part(attributes);
}
