/* Variables, arithmetic, logic and strings. */
#include "asm360/macro/evaluate.h"

#include <string.h>

#include "asm360/language/characters.h"
#include "asm360/macro/attribute.h"

enum { SYSNDX_DIGITS = 4, BYTES_PER_STEP = 8 };

const Argument OMITTED_ARGUMENT = {.text = {"", 0}};

static void add_text(Evaluator *evaluator, const Node *node);

static const Argument *entry_of(Evaluator *evaluator, const Argument *argument,
                                const Node *subscript) {
    int32_t index = evaluate_number(evaluator, subscript);
    if (index < 1) {
        message_error(evaluator->messages, subscript->at,
                      "the entries of a sublist count from 1, and this is %d", index);
        return &OMITTED_ARGUMENT;
    }
    if (argument->entry_count == 0)
        return index == 1 ? argument : &OMITTED_ARGUMENT;
    return (uint32_t)index <= argument->entry_count ? argument->entries[index - 1]
                                                    : &OMITTED_ARGUMENT;
}

static const Argument *positional(const Frame *frame, uint32_t slot) {
    return slot < frame->positional_count ? frame->positionals[slot] : &OMITTED_ARGUMENT;
}

const Argument *evaluate_parameter(Evaluator *evaluator, const Node *reference) {
    const Frame *frame = evaluator->frame;
    const Variable *variable = reference->variable;
    const Node *subscript = reference->left;
    const Argument *argument = NULL;
    if (variable->kind == VARIABLE_SYSLIST) {
        int32_t slot = subscript ? evaluate_number(evaluator, subscript) : -1;
        if (slot < 0)
            message_error(evaluator->messages, reference->at,
                          "&SYSLIST needs a subscript that is 0 or more");
        argument = positional(frame, (uint32_t)slot);
        subscript = reference->right;
    } else if (variable->kind == VARIABLE_KEYWORD) {
        argument = frame->keywords[variable->slot];
        argument = argument ? argument : frame->macro->defaults[variable->slot];
    } else {
        argument = positional(frame, variable->slot);
    }
    return subscript ? entry_of(evaluator, argument, subscript) : argument;
}

/* Where what belongs to a variable is kept. */
static Arena *arena_of(Evaluator *evaluator, const Variable *variable) {
    return variable->global ? evaluator->arena : &evaluator->frame->arena;
}

static void grow_array(Evaluator *evaluator, const Variable *variable, Store *array,
                       uint32_t wanted) {
    uint32_t capacity = MAX(2 * array->capacity, wanted);
    Store *elements = ARENA_ARRAY(arena_of(evaluator, variable), Store, capacity);
    if (array->capacity > 0)
        memcpy(elements, array->elements, array->capacity * sizeof *elements);
    array->elements = elements;
    array->capacity = capacity;
    messages_count_steps(evaluator->messages, capacity);
}

/* A SET symbol's value. NULL after an error, or for reading an element that has never been set. */
static Store *store_of(Evaluator *evaluator, const Node *reference, bool to_set) {
    const Variable *variable = reference->variable;
    Store *store = variable->global ? variable->global : &evaluator->frame->locals[variable->slot];
    if (variable->dimension == 0)
        return store;
    int32_t index = reference->left ? evaluate_number(evaluator, reference->left) : 0;
    if (index < 1 || (uint32_t)index > variable->dimension) {
        message_error(evaluator->messages, reference->at, "%s needs a subscript from 1 to %u",
                      variable->name->text, variable->dimension);
        if (reference->left)
            message_detail(evaluator->messages, "the subscript is %d", index);
        return NULL;
    }
    if ((uint32_t)index > store->capacity && to_set)
        grow_array(evaluator, variable, store, (uint32_t)index);
    return (uint32_t)index <= store->capacity ? &store->elements[index - 1] : NULL;
}

/* The value of a variable that is not a number. */
static Slice text_of_variable(Evaluator *evaluator, const Node *reference) {
    VariableKind kind = reference->variable->kind;
    if (kind == VARIABLE_SETC || kind == VARIABLE_FIXED) {
        const Store *store = store_of(evaluator, reference, false);
        return store && store->length > 0 ? (Slice){store->text, store->length}
                                          : OMITTED_ARGUMENT.text;
    }
    if (kind != VARIABLE_SYSECT)
        return evaluate_parameter(evaluator, reference)->text;
    const Identifier *section = evaluator->frame->section;
    return section ? (Slice){section->text, section->length} : OMITTED_ARGUMENT.text;
}

static bool is_number(const Variable *variable) {
    return variable->kind <= VARIABLE_SETB || variable->kind == VARIABLE_SYSNDX;
}

static int32_t number_of_variable(Evaluator *evaluator, const Node *reference) {
    const Variable *variable = reference->variable;
    if (variable->kind == VARIABLE_SYSNDX)
        return (int32_t)evaluator->frame->index;
    if (is_number(variable)) {
        const Store *store = store_of(evaluator, reference, false);
        return store ? store->number : 0;
    }
    Slice text = text_of_variable(evaluator, reference);
    int32_t number = 0;
    if (text.length == 0 && evaluator->dialect->is_later)
        return 0;
    const char *problem = self_defining_value(text, evaluator->dialect->to_ebcdic, &number);
    if (problem)
        message_error(evaluator->messages, reference->at,
                      "%s is used as a number, and its value '%.*s' %s", variable->name->text,
                      SLICE_ARGUMENTS(text), problem);
    return number;
}

static void add_slice(Evaluator *evaluator, Slice text) {
    if (messages_count_steps(evaluator->messages, text.length / BYTES_PER_STEP))
        buffer_add(&evaluator->text, text.text, text.length);
}

/* A number is substituted without its sign. */
static void add_number(Evaluator *evaluator, int32_t number, uint32_t least_digits) {
    char digits[sizeof "2147483648"];
    uint32_t start = sizeof digits;
    uint32_t rest = number < 0 ? 0U - (uint32_t)number : (uint32_t)number;
    for (; rest > 0 || sizeof digits - start < least_digits; rest /= 10)
        digits[--start] = (char)('0' + rest % 10);
    add_slice(evaluator, (Slice){digits + start, (uint32_t)sizeof digits - start});
}

static void add_list(Evaluator *evaluator, const Node *first) {
    for (const Node *node = first; node; node = node->next)
        add_text(evaluator, node);
}

static void add_sublist(Evaluator *evaluator, const Node *sublist) {
    for (const Node *entry = sublist->left; entry; entry = entry->next) {
        buffer_add_byte(&evaluator->text, entry == sublist->left ? '(' : ',');
        add_list(evaluator, entry->left);
    }
    buffer_add_byte(&evaluator->text, ')');
}

static void add_substring(Evaluator *evaluator, const Node *node) {
    Buffer *text = &evaluator->text;
    size_t start = text->size;
    add_text(evaluator, node->left);
    int64_t length = (int64_t)(text->size - start);
    int32_t first = evaluate_number(evaluator, node->right);
    int32_t count = evaluate_number(evaluator, node->right->next);
    text->size = start;
    if (first < 1) {
        message_error(evaluator->messages, node->right->at,
                      "a substring starts at 1 or later, and this is %d", first);
    } else if (count < 0 || first > length) {
        message_warn(evaluator->messages, WARNING_SUBSTRING, node->right->at,
                     "(%d,%d) lies outside a string of %lld characters, so the substring is null",
                     first, count, (long long)length);
    } else {
        text->size += (size_t)MIN(count, length - first + 1);
        memmove(text->bytes + start, text->bytes + start + first - 1, text->size - start);
    }
}

static void add_repeated(Evaluator *evaluator, const Node *node) {
    Buffer *text = &evaluator->text;
    int32_t count = evaluate_number(evaluator, node->right);
    size_t start = text->size;
    add_text(evaluator, node->left);
    size_t length = text->size - start;
    if (count < 0)
        message_error(evaluator->messages, node->at,
                      "a duplication factor cannot be negative, and this is %d", count);
    if (count <= 0)
        text->size = start;
    /* It stops once it is too long for any use, which that use will report. */
    for (; count > 1 && length > 0 && text->size - start <= LIMIT_STATEMENT_LENGTH; count--) {
        uint8_t *copy = buffer_extend(text, length);
        memcpy(copy, text->bytes + start, length);
        messages_count_steps(evaluator->messages, 1 + length / BYTES_PER_STEP);
    }
}

static void add_text(Evaluator *evaluator, const Node *node) {
    evaluator->messages->steps++;
    switch (node->kind) {
    case NODE_TEXT: add_slice(evaluator, node->text); break;
    case NODE_SUBLIST: add_sublist(evaluator, node); break;
    case NODE_SUBSTRING: add_substring(evaluator, node); break;
    case NODE_REPEAT: add_repeated(evaluator, node); break;
    case NODE_TYPE:
        buffer_add_byte(&evaluator->text, (uint8_t)attribute_type(evaluator, node));
        break;
    case NODE_JOIN:
        add_text(evaluator, node->left);
        add_text(evaluator, node->right);
        break;
    case NODE_VARIABLE:
        if (is_number(node->variable))
            add_number(evaluator, number_of_variable(evaluator, node),
                       node->variable->kind == VARIABLE_SYSNDX ? SYSNDX_DIGITS : 1);
        else
            add_slice(evaluator, text_of_variable(evaluator, node));
        break;
    default: add_list(evaluator, node->left);
    }
}

Slice evaluate_text(Evaluator *evaluator, const Node *node) {
    Buffer *text = &evaluator->text;
    size_t start = text->size;
    add_text(evaluator, node);
    Slice result = {buffer_text(text) + start, (uint32_t)(text->size - start)};
    text->size = start;
    return result;
}

/* The shorter string is the lower; strings of one length compare in EBCDIC. */
static Outcome compare_text(Evaluator *evaluator, const Node *node) {
    Buffer *text = &evaluator->text;
    size_t start = text->size;
    add_text(evaluator, node->left);
    size_t length = text->size - start;
    add_text(evaluator, node->right);
    size_t other_length = text->size - start - length;
    text->size = start;
    if (length != other_length)
        return length < other_length ? OUTCOME_LOW : OUTCOME_HIGH;
    for (size_t i = start; i < start + length; i++) {
        uint8_t left = evaluator->dialect->to_ebcdic[text->bytes[i]];
        uint8_t right = evaluator->dialect->to_ebcdic[text->bytes[i + length]];
        if (left != right)
            return left < right ? OUTCOME_LOW : OUTCOME_HIGH;
    }
    return OUTCOME_EQUAL;
}

static int32_t checked(Messages *messages, const Node *node, int64_t result) {
    if (result >= INT32_MIN && result <= INT32_MAX)
        return (int32_t)result;
    message_error(messages, node->at, "this comes to %lld, which does not fit in 32 bits",
                  (long long)result);
    return 0;
}

static int32_t evaluate_binary(Evaluator *evaluator, const Node *node) {
    int64_t left = evaluate_number(evaluator, node->left);
    int64_t right = evaluate_number(evaluator, node->right);
    Outcome outcome = left < right ? OUTCOME_LOW : left > right ? OUTCOME_HIGH : OUTCOME_EQUAL;
    switch (node->kind) {
    case NODE_ADD: return checked(evaluator->messages, node, left + right);
    case NODE_SUBTRACT: return checked(evaluator->messages, node, left - right);
    case NODE_MULTIPLY: return checked(evaluator->messages, node, left * right);
    case NODE_DIVIDE: return checked(evaluator->messages, node, right == 0 ? 0 : left / right);
    case NODE_AND: return (left & right) != 0;
    case NODE_OR: return left != 0 || right != 0;
    default: return (node->number & (int32_t)outcome) != 0;
    }
}

int32_t evaluate_number(Evaluator *evaluator, const Node *node) {
    evaluator->messages->steps++;
    switch (node->kind) {
    case NODE_NUMBER: return node->number;
    case NODE_VARIABLE: return number_of_variable(evaluator, node);
    case NODE_ATTRIBUTE: return attribute_number(evaluator, node);
    case NODE_NEGATE:
        return checked(evaluator->messages, node, -(int64_t)evaluate_number(evaluator, node->left));
    case NODE_NOT: return evaluate_number(evaluator, node->left) == 0;
    case NODE_COMPARE_TEXT: return (node->number & (int32_t)compare_text(evaluator, node)) != 0;
    default: return evaluate_binary(evaluator, node);
    }
}

static void set_text(Evaluator *evaluator, const Variable *variable, Store *store,
                     const Node *value) {
    Slice text = evaluate_text(evaluator, value);
    if (text.length > LIMIT_STRING_LENGTH) {
        message_error(evaluator->messages, value->at,
                      "a SETC symbol may hold at most %d characters", LIMIT_STRING_LENGTH);
        text.length = 0;
    }
    if (text.length > store->capacity) {
        store->capacity = MAX(2 * store->capacity, text.length);
        store->text = arena_alloc(arena_of(evaluator, variable), store->capacity);
    }
    if (text.length > 0)
        memcpy(store->text, text.text, text.length);
    store->length = text.length;
}

void evaluate_set(Evaluator *evaluator, const Node *target, const Node *value) {
    Store *store = store_of(evaluator, target, true);
    if (!store)
        return;
    if (target->variable->kind == VARIABLE_SETC)
        set_text(evaluator, target->variable, store, value);
    else if (target->variable->kind == VARIABLE_SETB)
        store->number = evaluate_number(evaluator, value) != 0;
    else
        store->number = evaluate_number(evaluator, value);
}
