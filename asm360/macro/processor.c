/* Runs statements: branches, sets variables, calls macros, and substitutes in all the rest. */
#include "asm360/macro/processor.h"

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "asm360/macro/actions.h"
#include "asm360/macro/definition.h"
#include "asm360/macro/evaluate.h"

enum { STANDARD_ACTR = 4096, STEPS_PER_STATEMENT = 2 };

static bool in_open_code(const Assembler *as) {
    return as->processor.frame->depth == 0;
}

/* Statements of the macro language itself are listed only in open code. */
static void list_in_open_code(Assembler *as) {
    if (in_open_code(as))
        statement_list_only(as);
}

static Identifier *substitute_name(Assembler *as, const Node *field) {
    Slice text = slice_trim(evaluate_text(as, field));
    return text.length > 0 ? identifier_of(as, text) : NULL;
}

static void substitute_operand(Assembler *as, Statement *statement, const Node *field) {
    Slice text = slice_trim(evaluate_text(as, field));
    if (text.length > LIMIT_STATEMENT_LENGTH) {
        message_limit(as, "a statement may have at most %d characters", LIMIT_STATEMENT_LENGTH);
        return;
    }
    statement->operand_text = arena_copy(&as->arena, text.text, text.length);
    statement->operand_length = (uint16_t)text.length;
}

static const Operation *substitute_operation(Assembler *as, const Node *field) {
    const Identifier *name = substitute_name(as, field);
    if (name && !name->operation)
        operation_define_added(as, name);
    const Operation *operation = name ? name->operation : NULL;
    if (operation && (operation->role == ROLE_ASSEMBLE || operation->role == ROLE_END))
        return operation;
    if (!name)
        message_error(as, field->at, "the operation comes to nothing");
    else if (operation)
        message_error(as, field->at, "%s cannot be made by substitution", name->text);
    else
        operation_report_unknown(as, name);
    return NULL;
}

/* Hands an ordinary statement to the first pass. */
static void generate(Assembler *as, const Source *source, const Operation *operation) {
    static const Model PLAIN = {0};
    const Model *model = source->has_variables ? model_of(as) : &PLAIN;
    bool is_substituted = model->name || model->operation || model->operand;
    if (is_substituted)
        list_in_open_code(as);
    Statement *statement = statement_add(as);
    statement->is_substituted = is_substituted && !model->faulty;
    statement->faulty = model->faulty || source->faulty;
    statement->label = source->name;
    if (model->name)
        statement->label = substitute_name(as, model->name);
    if (statement->label && statement->label->text[0] == '.')
        statement->label = NULL;
    if (model->operation)
        operation = substitute_operation(as, model->operation);
    if (model->operand)
        substitute_operand(as, statement, model->operand);
    if (source->faulty && statement->label &&
        slice_symbol_length((Slice){source->text, source->name_end}) != source->name_end)
        statement->label = NULL;
    statement->operation = operation;
    if (operation && !as->stopped)
        statement_layout(as, statement);
}

/* The name of a call that cannot be made is still defined, so that its uses draw no errors. */
static void name_failed_call(Assembler *as, const Source *source) {
    Identifier *name = source->name;
    if (!name || name->symbol || !character_is_letter(name->text[0]) || !as->sections.current)
        return;
    as->here.statement = ARENA_NEW(&as->arena, Statement);
    *as->here.statement = (Statement){
        .source = source, .expansion = as->here.expansion, .number = as->statement_count};
    Section *section = as->sections.current;
    symbol_define(as, name, (Value){(int32_t)section->location, 1, section, NULL}, 'U');
}

/* A statement that was read as a call has turned out to be none. */
static void take_for_instruction(Source *source, const Operation *operation) {
    source->meaning = operation;
    source->model = NULL;
}

static void call(Assembler *as, const Source *source) {
    Identifier *name = source->operation_name;
    const Operation *operation = source->meaning ? source->meaning : name->operation;
    if (!operation && !source->faulty && definition_from_library(as, name))
        operation = name->operation;
    if (operation && operation->gives_way) {
        take_for_instruction((Source *)source, operation);
        generate(as, source, operation);
        return;
    }
    list_in_open_code(as);
    if (source->faulty)
        return;
    if (!operation || !operation->macro) {
        operation_report_unknown(as, name);
        name_failed_call(as, source);
    } else if (!model_of(as)->faulty && !operation->macro->faulty) {
        processor_call(as, operation->macro, source->model);
    }
}

/* Returns the statement to run next, or NULL to end the frame. */
static const Source *branch(Assembler *as, Frame *frame, const Source *source, Model *model) {
    const Node *operand = model->operand;
    if (operand->left && evaluate_number(as, operand->left) == 0)
        return source->next;
    if (!model->target)
        model->target = scope_target(frame->macro, operand->name);
    if (!model->target) {
        message_error(as, operand->at, "no statement of %s is named %s",
                      in_open_code(as) ? "open code" : frame->macro->name->text,
                      operand->name->text);
        message_suggest(as, operand->name, scope_knows);
        return source->next;
    }
    if (frame->branches-- > 0)
        return model->target;
    message_error(as, source->operation.start,
                  "this branch passes the ACTR limit, which starts at %d; is this an endless loop?",
                  STANDARD_ACTR);
    message_remedy(as, "a loop that needs more can ask for it first, as in ACTR 100000");
    as->ended |= in_open_code(as);
    return NULL;
}

static const Source *run_conditional(Assembler *as, Frame *frame, const Source *source) {
    Model *model = model_of(as);
    if (model->faulty)
        return source->next;
    if (source->meaning->role == ROLE_SET)
        evaluate_set(as, model->name, model->operand);
    else if (source->meaning->role == ROLE_ACTR)
        frame->branches = evaluate_number(as, model->operand);
    else
        return branch(as, frame, source, model);
    return source->next;
}

static void check_directive(Assembler *as, const Source *source) {
    const Operation *operation = source->meaning;
    Role role = operation->role;
    bool is_exit = role == ROLE_MEND || role == ROLE_MEXIT;
    bool governs_reading = role == ROLE_ICTL || role == ROLE_ISEQ || role == ROLE_OPSYN;
    if (in_open_code(as) ? is_exit : governs_reading) {
        message_error(as, source->operation.start, "%s %s stand in a macro definition",
                      operation->name, is_exit ? "must" : "cannot");
    } else if (source->is_unmet) {
        message_error(as, source->operand.start, "no file for COPY %.*s was found",
                      SLICE_ARGUMENTS(source_text(source, source->operand)));
        if (!library_advise(as, identifier_of(as, source_text(source, source->operand))))
            message_remedy(as,
                           "name its folder with -I; its suffix may be .cpy, .mac, .asm or none");
    } else if (source->name_end > 0 && source->text[0] != '.' && role != ROLE_OPSYN &&
               role != ROLE_SET) {
        message_error(as, 0, "the name of %s can only be a sequence symbol, such as .A",
                      operation->name);
    }
}

/* Returns the statement to run next, or NULL to end the frame. */
static const Source *run_statement(Assembler *as, Frame *frame, const Source *source) {
    const Operation *operation = source->meaning;
    Role role = operation ? operation->role : source->operation_name ? ROLE_CALL : ROLE_ASSEMBLE;
    if (source->operation.start == source->operation.end && !source->faulty) {
        list_in_open_code(as);
        message_error(as, 0, "this statement has a name but no operation");
        message_remedy(as, "an operation is indented; a name alone is written NAME EQU *");
    } else if (role == ROLE_CALL) {
        call(as, source);
    } else if (role == ROLE_ASSEMBLE || role == ROLE_END || role == ROLE_REPRO) {
        generate(as, source, operation);
    } else {
        list_in_open_code(as);
        check_directive(as, source);
        if (role == ROLE_SET || role == ROLE_AIF || role == ROLE_AGO || role == ROLE_ACTR)
            return run_conditional(as, frame, source);
        if ((role == ROLE_MEND || role == ROLE_MEXIT) && !in_open_code(as))
            return NULL;
    }
    return source->next;
}

void processor_run(Assembler *as, Frame *frame) {
    as->processor.frame = frame;
    as->processor.scope = frame->macro;
    frame->locals = ARENA_ARRAY(frame->arena, Store, frame->macro->local_count);
    frame->branches = STANDARD_ACTR;
    const Source *source = frame->macro->body;
    while (source && !as->ended) {
        as->here.source = source;
        as->here.statement = NULL;
        if (source->kind == SOURCE_UNSPLIT)
            source_split(as, (Source *)source);
        if (!messages_count_steps(as, STEPS_PER_STATEMENT))
            break;
        bool is_run =
            source->kind == SOURCE_STATEMENT && (frame->depth > 0 || !source->in_definition);
        if (!is_run && (frame->depth == 0 || source->kind == SOURCE_COMMENT))
            statement_list_only(as);
        source = is_run ? run_statement(as, frame, source) : source->next;
    }
}

void processor_run_program(Assembler *as, const Source *first) {
    Frame frame = {.macro = &as->processor.open_code, .arena = &as->arena};
    as->processor.open_code.body = first;
    definition_declare_the_rest(as, &as->processor.open_code, first);
    processor_run(as, &frame);
    as->processor.frame = NULL;
}

void processor_free(Processor *processor) {
    model_scanner_free(processor->scanner);
    VECTOR_EACH (arena, &processor->arenas)
        arena_free(*arena);
    VECTOR_FREE(&processor->arenas);
    buffer_free(&processor->text);
}
