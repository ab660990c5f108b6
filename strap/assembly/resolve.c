/* Orders the work of layout.c. A symbol can be used before it is defined, even where it decides a
 * size or a location, so each aspect of each statement is a node in a graph of needs. One
 * depth-first search settles every node once, and finds the cycles. */
#include "strap/assembly/resolve.h"

#include "strap/assembly/describe.h"
#include "strap/assembly/layout.h"
#include "strap/language/mnemonics.h"

enum { UNTOUCHED, WAITING, SETTLED };

/* How far back a cycle is followed, for its message. */
enum { CYCLE_STEPS = 64 };

typedef struct {
    Statement *statement;
    Aspect aspect;
    const Term *reference; /* the symbol through which it is needed, if any */
    size_t needed_by;      /* a place in the stack */
    bool expanded;
} Node;

typedef struct {
    Evaluator *evaluator;
    Arena *arena;
    VECTOR(Node) stack;
    size_t expanding;
} Search;

/* Reports a cycle at the first symbol on it, going back from its closing link. */
static void report_cycle(Search *search, Node closing) {
    Buffer others = {0};
    Node first = {0};
    bool is_known = false;
    bool through_location = false;
    Node node = closing;
    for (uint32_t step = 0; step < CYCLE_STEPS; step++) {
        Node *before = &search->stack.items[node.needed_by];
        if (node.reference && first.reference)
            buffer_printf(&others, "%s%s", others.size ? ", " : "", node.reference->symbol->name);
        else if (node.reference)
            first = node;
        is_known |= node.reference && before->statement->circular;
        before->statement->circular |= node.reference != NULL;
        through_location |= node.aspect == ASPECT_PLACE;
        node = *before;
        if (node.statement == closing.statement && node.aspect == closing.aspect)
            break;
    }
    Messages *messages = search->evaluator->messages;
    if (!first.reference) {
        messages->current = closing.statement;
        mark_error(messages, closing.statement->at, MARK_VALUE,
                   "the location of this statement depends on itself");
    } else if (!is_known) {
        messages->current = search->stack.items[first.needed_by].statement;
        mark_error(messages, first.reference->at, MARK_VALUE,
                   "circular definition: %s depends on itself%s%s", first.reference->symbol->name,
                   others.size ? ", by way of " : "", buffer_text(&others));
        if (through_location)
            mark_remedy(messages, "a size or an SLC cannot use a location that it decides");
    }
    buffer_free(&others);
}

static void need(Search *search, Statement *statement, Aspect aspect, const Term *reference) {
    if (!statement || statement->progress[aspect] == SETTLED)
        return;
    Node node = {statement, aspect, reference, search->expanding, false};
    if (statement->progress[aspect] == WAITING)
        report_cycle(search, node);
    else
        VECTOR_PUSH(&search->stack, node);
}

/* What the location counter holds on reaching a statement. */
static void need_counter(Search *search, Statement *statement) {
    need(search, statement->previous, ASPECT_PLACE, NULL);
    need(search, statement->previous, ASPECT_SHAPE, NULL);
}

static void need_field(Search *search, Statement *statement, const Field *field) {
    bool may_subscript = false;
    for (uint32_t i = 0; i < field->count; i++)
        may_subscript |= field->terms[i].kind == TERM_SUFFIX;
    for (uint32_t i = 0; i < field->count; i++) {
        const Term *term = &field->terms[i];
        if (term->kind == TERM_HERE && layout_sets_location(statement))
            need_counter(search, statement);
        else if (term->kind == TERM_HERE)
            need(search, statement, ASPECT_PLACE, NULL);
        if (term->kind != TERM_SYMBOL)
            continue;
        need(search, term->symbol->definition, ASPECT_VALUE, term);
        if (may_subscript)
            need(search, term->symbol->definition, ASPECT_SHAPE, term);
    }
}

static void need_fields(Search *search, Statement *statement, Fields fields) {
    for (uint32_t i = 0; i < fields.count; i++)
        need_field(search, statement, &fields.items[i]);
}

static void need_inherited(Search *search, const Statement *statement, Aspect aspect) {
    const Term *source = description_source(statement);
    if (source && source->kind == TERM_SYMBOL)
        need(search, source->symbol->definition, aspect, source);
}

static void need_for_shape(Search *search, Statement *statement) {
    Kind kind = statement->mnemonic->kind;
    need(search, statement, ASPECT_MODE, NULL);
    need_fields(search, statement, statement->extract);
    if (is_extracted(statement))
        return;
    if (kind == KIND_INSTRUCTION) {
        need_inherited(search, statement, ASPECT_MODE);
        return;
    }
    need_inherited(search, statement, ASPECT_SHAPE);
    if (statement->mode != MODE_P)
        need_fields(search, statement, statement->description);
    if (kind_reserves(kind))
        need_fields(search, statement, statement->fields);
    if (kind == KIND_CNOP)
        need(search, statement, ASPECT_PLACE, NULL);
}

static void list_needs(Search *search, Statement *statement, Aspect aspect) {
    Kind kind = statement->mnemonic->kind;
    switch (aspect) {
    case ASPECT_MODE:
        if (layout_fixed_mode(statement) == MODE_NONE)
            need_inherited(search, statement, ASPECT_MODE);
        break;
    case ASPECT_SHAPE: need_for_shape(search, statement); break;
    case ASPECT_PLACE:
        if (layout_sets_location(statement)) {
            need_fields(search, statement, statement->fields);
            break;
        }
        need_counter(search, statement);
        if (kind == KIND_DD || kind_reserves(kind))
            need(search, statement, ASPECT_MODE, NULL);
        break;
    default:
        if (kind == KIND_SYN)
            need_fields(search, statement, statement->fields);
        else
            need(search, statement, kind == KIND_DDI ? ASPECT_SHAPE : ASPECT_PLACE, NULL);
        break;
    }
}

static void settle(Search *search, Statement *statement, Aspect aspect) {
    need(search, statement, aspect, NULL);
    while (search->stack.count > 0) {
        Node node = VECTOR_LAST(&search->stack);
        uint8_t *progress = &node.statement->progress[node.aspect];
        if (*progress == UNTOUCHED) {
            *progress = WAITING;
            VECTOR_LAST(&search->stack).expanded = true;
            search->expanding = search->stack.count - 1;
            list_needs(search, node.statement, node.aspect);
            continue;
        }
        search->stack.count--;
        if (node.expanded) {
            evaluator_turn_to(search->evaluator, node.statement);
            layout_settle(search->evaluator, node.aspect, search->arena);
            *progress = SETTLED;
        }
    }
}

void resolve_program(Evaluator *evaluator, Statement *first, Arena *arena) {
    Search search = {.evaluator = evaluator, .arena = arena};
    for (Statement *statement = first; statement; statement = statement->next)
        for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
            settle(&search, statement, aspect);
    VECTOR_FREE(&search.stack);
}
