/* Reads prototypes and declarations. The other statements of a library macro are parsed only when
 * they are first run; those of the program's own macros at once, so that every error shows. */
#include "asm360/macro/definition.h"

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "asm360/macro/actions.h"
#include "lib/media/recognise.h"

static void declare_set_symbols(Assembler *as, Macro *scope, const Source *source) {
    const Node *declared = NULL;
    model_parse(as, source->operand, GOAL_DECLARATIONS, &declared);
    VariableKind kind = (VariableKind)(VARIABLE_SETA + source->meaning->type - 'A');
    for (; declared; declared = declared->next) {
        const Variable *earlier = scope_variable(scope, declared->name);
        if (earlier && earlier->kind == kind && earlier->dimension == (uint32_t)declared->number &&
            (earlier->global != NULL) == (source->meaning->role == ROLE_GLOBAL)) {
            message_warn(as, WARNING_IGNORED, declared->at, "%s is declared twice",
                         declared->name->text);
            continue;
        }
        Variable *variable = scope_declare(as, scope, declared->name, kind, declared->at);
        if (!variable)
            continue;
        variable->dimension = (uint32_t)declared->number;
        if (source->meaning->role == ROLE_GLOBAL)
            scope_share(as, variable, declared->name, declared->at);
        else
            variable->slot = scope->local_count++;
    }
}

static Role role_of(const Source *source) {
    return source->meaning ? source->meaning->role : ROLE_CALL;
}

static void note_statement(Assembler *as, Macro *scope, const Source *source) {
    as->here.source = source;
    if (source->name && source->name->text[0] == '.')
        scope_mark(as, scope, source);
    if (role_of(source) == ROLE_LOCAL || role_of(source) == ROLE_GLOBAL)
        declare_set_symbols(as, scope, source);
}

/* In the later language, the first SETA, SETB or SETC of a symbol declares it. */
static void declare_by_setting(Assembler *as, Macro *scope, Source *source) {
    if (source->kind == SOURCE_UNSPLIT && source->text[0] == '&')
        source_split(as, source);
    if (role_of(source) != ROLE_SET || source->text[0] != '&')
        return;
    uint32_t length = 1 + slice_symbol_length((Slice){source->text + 1, source->name_end - 1U});
    Identifier *name = identifier_of(as, (Slice){source->text, length});
    if (scope_variable(scope, name))
        return;
    as->here.source = source;
    later_use(as, 0, "a SET symbol that is not declared");
    VariableKind kind = (VariableKind)(VARIABLE_SETA + source->meaning->type - 'A');
    Variable *variable = scope_declare(as, scope, name, kind, 0);
    variable->dimension = length < source->name_end ? LIMIT_DIMENSION : 0;
    variable->slot = scope->local_count++;
}

void definition_declare_the_rest(Assembler *as, Macro *scope, const Source *first) {
    for (const Source *source = first; source && later_is_allowed(as); source = source->next)
        if (scope->name || !source->in_definition)
            declare_by_setting(as, scope, (Source *)source);
}

static bool begins_section(const Source *source) {
    return source->meaning && source->meaning->type == 'J';
}

/* A section's name comes again wherever the section is resumed. */
static void note_definition(Identifier *name, const Source *source) {
    if (!name->definition)
        name->definition = source;
    else if (!begins_section(source) || !begins_section(name->definition))
        name->is_named_twice = true;
}

/* EXTRN and WXTRN define the symbols in their operands. */
static void note_externals(Assembler *as, const Source *source) {
    Slice rest = source_text(source, source->operand);
    for (uint32_t length = 0; (length = slice_symbol_length(rest)) > 0;) {
        note_definition(identifier_of(as, (Slice){rest.text, length}), source);
        length = MIN(length + 1, rest.length);
        rest = (Slice){rest.text + length, rest.length - length};
    }
}

void definition_note_open_code(Assembler *as, Source *source) {
    note_statement(as, &as->processor.open_code, source);
    if (source->meaning && (source->meaning->type == 'T' || source->meaning->type == '$'))
        note_externals(as, source);
    else if (source->name && role_of(source) != ROLE_OPSYN &&
             (!source->meaning || source->meaning->label < LABEL_TEXT))
        note_definition(source->name, source);
}

static void declare_parameters(Assembler *as, Macro *macro, const Node *parameters) {
    uint32_t positional = 1;
    for (const Node *parameter = parameters; parameter; parameter = parameter->next)
        macro->keyword_count += parameter->left ? 1 : 0;
    macro->defaults = ARENA_ARRAY(&as->arena, const Argument *, macro->keyword_count);
    uint32_t keyword = 0;
    for (const Node *parameter = parameters; parameter; parameter = parameter->next) {
        bool is_keyword = parameter->left != NULL;
        uint32_t slot = is_keyword ? keyword++ : positional++;
        if (is_keyword)
            macro->defaults[slot] = processor_argument(as, &as->arena, parameter->left);
        VariableKind kind = is_keyword ? VARIABLE_KEYWORD : VARIABLE_POSITIONAL;
        Variable *variable = !parameter->name
                                 ? NULL
                                 : scope_declare(as, macro, parameter->name, kind, parameter->at);
        if (variable)
            variable->slot = slot;
    }
}

static bool read_prototype(Assembler *as, Macro *macro, const Source *prototype) {
    const Node *label = NULL;
    const Node *parameters = NULL;
    if (!model_parse(as, (Extent){0, prototype->name_end}, GOAL_PROTOTYPE, &label) ||
        !model_parse(as, prototype->operand, GOAL_PROTOTYPE, &parameters))
        return false;
    if (label->left || label->next) {
        message_error(as, 0, "the name in a prototype is one variable symbol, or nothing");
        return false;
    }
    if (label->name)
        scope_declare(as, macro, label->name, VARIABLE_POSITIONAL, 0);
    declare_parameters(as, macro, parameters);
    return true;
}

static const Source *next_statement(const Source *source) {
    do
        source = source->next;
    while (source && source->kind != SOURCE_STATEMENT && source->kind != SOURCE_UNSPLIT);
    return source;
}

static Macro *new_macro(Assembler *as, Identifier *name) {
    Macro *macro = ARENA_NEW(&as->arena, Macro);
    Operation *operation = ARENA_NEW(&as->arena, Operation);
    *macro = (Macro){.name = name, .faulty = true};
    *operation = (Operation){name->text, ROLE_CALL, FIELD_ARGUMENTS, .type = 'M', .macro = macro};
    name->operation = operation;
    return macro;
}

static void define(Assembler *as, Macro *macro, const Source *prototype) {
    as->here.source = prototype;
    as->processor.scope = macro;
    macro->body = prototype->next;
    macro->faulty = !macro->body || !read_prototype(as, macro, prototype);
    for (const Source *source = next_statement(prototype); source && !macro->faulty;
         source = next_statement(source))
        note_statement(as, macro, source);
    if (!macro->faulty)
        definition_declare_the_rest(as, macro, macro->body);
}

static void check_body(Assembler *as, const Source *prototype) {
    for (const Source *source = next_statement(prototype); source;
         source = next_statement(source)) {
        as->here.source = source;
        model_of(as);
    }
}

void definition_from_source(Assembler *as, const Source *header) {
    const Source *prototype = next_statement(header);
    Identifier *name = prototype->operation_name;
    as->here.source = prototype;
    if (!symbol_name_check(as, source_text(prototype, prototype->operation),
                           prototype->operation.start))
        return;
    if (name->operation && name->operation->macro) {
        message_error(as, prototype->operation.start, "the macro %s is already defined",
                      name->text);
        return;
    }
    if (name->operation && name->operation->role != ROLE_ASSEMBLE) {
        message_error(as, prototype->operation.start, "a macro cannot be named %s", name->text);
        return;
    }
    Macro *macro = new_macro(as, name);
    define(as, macro, prototype);
    if (!macro->faulty)
        check_body(as, prototype);
    as->processor.scope = &as->processor.open_code;
}

bool definition_from_library(Assembler *as, Identifier *name) {
    Here call = as->here;
    SourceFile *file = library_find(as, name, source_defines_macro);
    as->here = call;
    if (!file && operation_define_added(as, name))
        return true;
    file = file ? file : library_find(as, name, NULL);
    if (!file)
        return false;
    const Macro *scope = as->processor.scope;
    Expansion *expansion = ARENA_NEW(&as->arena, Expansion);
    *expansion = (Expansion){call.expansion, call.source, name};
    as->here.expansion = expansion;
    const Source *header = source_read_macro(as, file);
    const Source *prototype = header ? next_statement(header) : NULL;
    Macro *macro = new_macro(as, name);
    if (prototype && prototype->operation_name == name)
        define(as, macro, prototype);
    as->here = call;
    as->processor.scope = scope;
    if (!prototype || prototype->operation_name != name) {
        message_error(as, call.source->operation.start, "%s does not define the macro %s",
                      file->text.path, name->text);
        ContentKind kind = recognise_start(&file->text);
        if (kind != HOLDS_ANYTHING)
            message_remedy(as, "that is %s; %s", recognise_noun(kind), recognise_remedy(kind));
        else
            message_remedy(as, !header ? "a file of plain statements is brought in by COPY"
                                       : "a macro's file and its prototype need the same name");
    }
    return true;
}
