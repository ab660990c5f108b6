/* A macro call: its operands become the parameters of a new frame. They were split where they
 * were written, so a comma or parenthesis that a SET symbol supplies is only a character. */
#include "asm360/macro/call.h"

#include "asm360/macro/evaluate.h"

enum { STEPS_PER_CALL = 8 };

static uint32_t count_nodes(const Node *first) {
    uint32_t count = 0;
    for (const Node *node = first; node; node = node->next)
        count++;
    return count;
}

static const Argument *make_argument(Evaluator *evaluator, Arena *arena, const Node *written,
                                     bool is_entry) {
    const Node *first = written->left;
    if (!first)
        return &OMITTED_ARGUMENT;
    bool is_alone = first->next == NULL;
    if (is_alone && first->kind == NODE_VARIABLE && !variable_is_set(first->variable) &&
        variable_takes_subscript(first->variable)) {
        const Argument *passed = evaluate_parameter(evaluator, first);
        if (!is_entry || passed->entry_count == 0)
            return passed;
    }
    Argument *argument = ARENA_NEW(arena, Argument);
    argument->written = first;
    if (is_alone && first->kind == NODE_TEXT) {
        argument->text = first->text;
        return argument;
    }
    Slice text = evaluate_text(evaluator, written);
    if (text.length > LIMIT_STATEMENT_LENGTH)
        message_limit(evaluator->messages, "an operand may have at most %d characters",
                      LIMIT_STATEMENT_LENGTH);
    else
        argument->text = (Slice){arena_copy(arena, text.text, text.length), text.length};
    if (is_alone && first->kind == NODE_SUBLIST && !is_entry) {
        argument->entries = ARENA_ARRAY(arena, const Argument *, count_nodes(first->left));
        for (const Node *entry = first->left; entry; entry = entry->next)
            argument->entries[argument->entry_count++] =
                make_argument(evaluator, arena, entry, true);
    }
    return evaluator->messages->stopped ? &OMITTED_ARGUMENT : argument;
}

const Argument *call_argument(Evaluator *evaluator, Arena *arena, const Node *written) {
    return make_argument(evaluator, arena, written, false);
}

static void report_unknown_keyword(Messages *messages, const Macro *macro, const Node *written) {
    message_error(messages, written->at, "%s has no keyword %s=", macro->name->text,
                  written->name->text + 1);
    message_suggest(messages, written->name, scope_knows, macro);
}

static void bind_keyword(Evaluator *evaluator, Frame *frame, const Node *written) {
    const Variable *variable = scope_variable(frame->macro, written->name);
    if (!variable || variable->kind != VARIABLE_KEYWORD) {
        report_unknown_keyword(evaluator->messages, frame->macro, written);
        return;
    }
    if (frame->keywords[variable->slot])
        message_error(evaluator->messages, written->at, "%s= is given twice",
                      written->name->text + 1);
    frame->keywords[variable->slot] = call_argument(evaluator, &frame->arena, written);
}

static void bind_operands(Evaluator *evaluator, Frame *frame, const Model *model) {
    Arena *arena = &frame->arena;
    uint32_t count = count_nodes(model->operand);
    messages_count_steps(evaluator->messages,
                         STEPS_PER_CALL + count +
                             (frame->macro->keyword_count + frame->macro->local_count) / 4);
    frame->keywords = ARENA_ARRAY(arena, const Argument *, frame->macro->keyword_count);
    frame->positionals = ARENA_ARRAY(arena, const Argument *, count + 1);
    frame->positionals[frame->positional_count++] =
        model->name ? call_argument(evaluator, arena, model->name) : &OMITTED_ARGUMENT;
    for (const Node *written = model->operand; written; written = written->next)
        if (written->name)
            bind_keyword(evaluator, frame, written);
        else
            frame->positionals[frame->positional_count++] =
                call_argument(evaluator, arena, written);
}

void call_enter(Evaluator *evaluator, Frame *frame) {
    frame->locals = ARENA_ARRAY(&frame->arena, Store, frame->macro->local_count);
    frame->branches = STANDARD_ACTR;
    frame->next = frame->macro->body;
    evaluator->frame = frame;
}

void call_begin(Evaluator *evaluator, const Macro *macro, const Model *model) {
    Frame *caller = evaluator->frame;
    if (caller->depth == LIMIT_MACRO_DEPTH) {
        message_limit(evaluator->messages,
                      "macro calls may be nested at most %d deep; does %s call itself for ever?",
                      LIMIT_MACRO_DEPTH, macro->name->text);
        return;
    }
    if (!caller->callee)
        caller->callee = ARENA_NEW(evaluator->arena, Frame);
    Frame *frame = caller->callee;
    *frame = (Frame){.caller = caller,
                     .callee = frame->callee,
                     .macro = macro,
                     .arena = frame->arena,
                     .index = ++evaluator->calls,
                     .section = evaluator->feedback->section_name(evaluator->feedback->assembly),
                     .depth = caller->depth + 1};
    bind_operands(evaluator, frame, model);
    Here *here = &evaluator->messages->here;
    Expansion *expansion = ARENA_NEW(evaluator->arena, Expansion);
    *expansion = (Expansion){here->expansion, here->source, macro->name};
    here->expansion = expansion;
    call_enter(evaluator, frame);
}

void call_end(Evaluator *evaluator) {
    const Expansion *expansion = evaluator->messages->here.expansion;
    evaluator->messages->here = (Here){expansion->call, expansion->caller, NULL};
    arena_reset(&evaluator->frame->arena);
    evaluator->frame = evaluator->frame->caller;
}
