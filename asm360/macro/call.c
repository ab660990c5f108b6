/* A macro call: its operands become the parameters of a new frame. They were split where they
 * were written, so a comma or parenthesis that a SET symbol supplies is only a character. */
#include "asm360/assembly/assembly.h"
#include "asm360/macro/actions.h"
#include "asm360/macro/evaluate.h"

enum { STEPS_PER_CALL = 8 };

static uint32_t count_nodes(const Node *first) {
    uint32_t count = 0;
    for (const Node *node = first; node; node = node->next)
        count++;
    return count;
}

static const Argument *make_argument(Assembler *as, Arena *arena, const Node *written,
                                     bool is_entry) {
    const Node *first = written->left;
    if (!first)
        return &OMITTED_ARGUMENT;
    bool is_alone = first->next == NULL;
    if (is_alone && first->kind == NODE_VARIABLE && !variable_is_set(first->variable) &&
        variable_takes_subscript(first->variable)) {
        const Argument *passed = evaluate_parameter(as, first);
        if (!is_entry || passed->entry_count == 0)
            return passed;
    }
    Argument *argument = ARENA_NEW(arena, Argument);
    argument->written = first;
    if (is_alone && first->kind == NODE_TEXT) {
        argument->text = first->text;
        return argument;
    }
    Slice text = evaluate_text(as, written);
    if (text.length > LIMIT_STATEMENT_LENGTH)
        message_limit(as, "an operand may have at most %d characters", LIMIT_STATEMENT_LENGTH);
    else
        argument->text = (Slice){arena_copy(arena, text.text, text.length), text.length};
    if (is_alone && first->kind == NODE_SUBLIST && !is_entry) {
        argument->entries = ARENA_ARRAY(arena, const Argument *, count_nodes(first->left));
        for (const Node *entry = first->left; entry; entry = entry->next)
            argument->entries[argument->entry_count++] = make_argument(as, arena, entry, true);
    }
    return as->stopped ? &OMITTED_ARGUMENT : argument;
}

const Argument *processor_argument(Assembler *as, Arena *arena, const Node *written) {
    return make_argument(as, arena, written, false);
}

static void report_unknown_keyword(Assembler *as, const Macro *macro, const Node *written) {
    const Macro *scope = as->processor.scope;
    message_error(as, written->at, "%s has no keyword %s=", macro->name->text,
                  written->name->text + 1);
    as->processor.scope = macro;
    message_suggest(as, written->name, scope_knows);
    as->processor.scope = scope;
}

static void bind_keyword(Assembler *as, Frame *frame, const Node *written) {
    const Variable *variable = scope_variable(frame->macro, written->name);
    if (!variable || variable->kind != VARIABLE_KEYWORD) {
        report_unknown_keyword(as, frame->macro, written);
        return;
    }
    if (frame->keywords[variable->slot])
        message_error(as, written->at, "%s= is given twice", written->name->text + 1);
    frame->keywords[variable->slot] = processor_argument(as, frame->arena, written);
}

static void bind_operands(Assembler *as, Frame *frame, const Model *model) {
    Arena *arena = frame->arena;
    uint32_t count = count_nodes(model->operand);
    messages_count_steps(as, STEPS_PER_CALL + count +
                                 (frame->macro->keyword_count + frame->macro->local_count) / 4);
    frame->keywords = ARENA_ARRAY(arena, const Argument *, frame->macro->keyword_count);
    frame->positionals = ARENA_ARRAY(arena, const Argument *, count + 1);
    frame->positionals[frame->positional_count++] =
        model->name ? processor_argument(as, arena, model->name) : &OMITTED_ARGUMENT;
    for (const Node *written = model->operand; written; written = written->next)
        if (written->name)
            bind_keyword(as, frame, written);
        else
            frame->positionals[frame->positional_count++] = processor_argument(as, arena, written);
}

void processor_call(Assembler *as, const Macro *macro, const Model *model) {
    Processor *processor = &as->processor;
    Frame *caller = processor->frame;
    if (caller->depth == LIMIT_MACRO_DEPTH) {
        message_limit(as,
                      "macro calls may be nested at most %d deep; does %s call itself for ever?",
                      LIMIT_MACRO_DEPTH, macro->name->text);
        return;
    }
    if (caller->depth == processor->arenas.count)
        VECTOR_PUSH(&processor->arenas, ARENA_NEW(&as->arena, Arena));
    Frame frame = {.macro = macro,
                   .arena = processor->arenas.items[caller->depth],
                   .index = ++processor->calls,
                   .section = as->sections.current ? as->sections.current->name : NULL,
                   .depth = caller->depth + 1};
    bind_operands(as, &frame, model);
    Here call = as->here;
    Expansion *expansion = ARENA_NEW(&as->arena, Expansion);
    *expansion = (Expansion){call.expansion, call.source, macro->name};
    as->here.expansion = expansion;
    processor_run(as, &frame);
    arena_reset(frame.arena);
    as->here = call;
    processor->frame = caller;
    processor->scope = caller->macro;
}
