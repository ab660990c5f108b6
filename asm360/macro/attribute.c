/* A symbol's attributes come from the statement of open code that defines it, whether that is
 * earlier or later. As with IBM's assemblers, a symbol that a macro generates has none. */
#include "asm360/macro/attribute.h"

#include <string.h>

#include "asm360/language/characters.h"
#include "asm360/macro/evaluate.h"

static Attributes of_symbol(Evaluator *evaluator, const Identifier *name) {
    if (!name->definition || name->is_named_twice)
        return UNDEFINED_ATTRIBUTES;
    Attributes attributes =
        evaluator->feedback->attributes_of(evaluator->feedback->assembly, name->definition);
    messages_count_steps(evaluator->messages, name->definition->length);
    return attributes;
}

/* An operand has the attributes of the symbol it starts with, and a sublist those of its first
 * entry. What variables have made up is only a string. */
static Attributes of_argument(Evaluator *evaluator, const Argument *argument) {
    if (argument->entry_count > 0)
        argument = argument->entries[0];
    const Node *first = argument->written;
    if (argument->text.length == 0)
        return (Attributes){.type = 'O'};
    if (first->kind != NODE_TEXT)
        return UNDEFINED_ATTRIBUTES;
    int32_t value = 0;
    if (!first->next && !self_defining_value(first->text, evaluator->dialect->to_ebcdic, &value))
        return (Attributes){.type = 'N'};
    Slice symbol = {first->text.text, slice_symbol_length(first->text)};
    bool stands_alone = symbol.length < first->text.length
                            ? strchr("+-*/", symbol.text[symbol.length]) != NULL
                            : !first->next || first->next->kind == NODE_SUBLIST;
    return symbol.length > 0 && stands_alone
               ? of_symbol(evaluator, identifier_of(evaluator->names, symbol))
               : UNDEFINED_ATTRIBUTES;
}

static bool is_parameter(const Node *reference) {
    return reference && reference->variable->kind >= VARIABLE_POSITIONAL &&
           reference->variable->kind <= VARIABLE_SYSLIST;
}

static Attributes attributes_of(Evaluator *evaluator, const Node *node) {
    if (node->name)
        return of_symbol(evaluator, node->name);
    if (is_parameter(node->left))
        return of_argument(evaluator, evaluate_parameter(evaluator, node->left));
    VariableKind kind = node->left->variable->kind;
    return kind <= VARIABLE_SETB || kind == VARIABLE_SYSNDX ? (Attributes){.type = 'N'}
                                                            : UNDEFINED_ATTRIBUTES;
}

char attribute_type(Evaluator *evaluator, const Node *node) {
    return attributes_of(evaluator, node).type;
}

static int32_t lacking(Evaluator *evaluator, const Node *node, int32_t stand_in) {
    Slice subject = node->name ? (Slice){node->name->text, node->name->length}
                               : evaluate_text(evaluator, node->left);
    message_warn(evaluator->messages, WARNING_ATTRIBUTE, node->at,
                 "'%.*s' has no attribute %c' in conditional assembly, so it is taken as %d",
                 SLICE_ARGUMENTS(subject), node->number, stand_in);
    if (node->number == 'L')
        message_remedy(evaluator->messages,
                       "only a symbol that open code defines, with a plain length, has one");
    return stand_in;
}

static int32_t number_of_entries(Evaluator *evaluator, const Node *node) {
    const Node *reference = node->left;
    if (!is_parameter(reference))
        return lacking(evaluator, node, 0);
    if (reference->variable->kind == VARIABLE_SYSLIST && !reference->left)
        return (int32_t)evaluator->frame->positional_count - 1;
    const Argument *argument = evaluate_parameter(evaluator, reference);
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

int32_t attribute_number(Evaluator *evaluator, const Node *node) {
    if (node->number == 'N')
        return number_of_entries(evaluator, node);
    if (node->number == 'K')
        return node->left ? (int32_t)evaluate_text(evaluator, node->left).length
                          : lacking(evaluator, node, 0);
    Attributes attributes = attributes_of(evaluator, node);
    if (node->number == 'L')
        return attributes.has_length ? attributes.length : lacking(evaluator, node, 1);
    if (!attributes.has_scale)
        return lacking(evaluator, node, 0);
    return node->number == 'S' ? attributes.scale : integer_part(attributes);
}
