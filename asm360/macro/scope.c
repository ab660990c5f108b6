/* Each name keeps a chain of its meanings, one for each macro that has it. */
#include "asm360/macro/scope.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "lib/base/utf8.h"

static Binding *bind(Assembler *as, const Macro *scope, Identifier *name) {
    Binding *binding = ARENA_NEW(&as->arena, Binding);
    binding->next = name->bindings;
    binding->scope = scope;
    name->bindings = binding;
    return binding;
}

static const Binding *find(const Macro *scope, const Identifier *name) {
    for (const Binding *binding = name->bindings; binding; binding = binding->next)
        if (binding->scope == scope || !binding->scope)
            return binding;
    return NULL;
}

static Variable *add_variable(Assembler *as, const Macro *scope, Identifier *name,
                              VariableKind kind) {
    Variable *variable = ARENA_NEW(&as->arena, Variable);
    variable->name = name;
    variable->kind = kind;
    bind(as, scope, name)->variable = variable;
    return variable;
}

static Variable *define_system(Assembler *as, const char *name, VariableKind kind) {
    return add_variable(as, NULL, identifier_of(as, (Slice){name, (uint32_t)strlen(name)}), kind);
}

static void define_fixed(Assembler *as, const char *name, const char *utf8) {
    Store *store = ARENA_NEW(&as->arena, Store);
    size_t size = strlen(utf8);
    store->text = arena_alloc(&as->arena, size + 1);
    for (size_t at = 0; at < size;) {
        uint32_t character = (uint8_t)utf8[at];
        size_t length = utf8_decode(utf8 + at, size - at, &character);
        at += MAX(length, 1);
        store->text[store->length++] = (char)character;
    }
    define_system(as, name, VARIABLE_FIXED)->global = store;
}

void scope_define_system(Assembler *as) {
    const struct tm *date = &as->options->date;
    define_system(as, "&SYSLIST", VARIABLE_SYSLIST);
    define_system(as, "&SYSNDX", VARIABLE_SYSNDX);
    define_system(as, "&SYSECT", VARIABLE_SYSECT);
    define_fixed(as, "&SYSPARM", as->options->sysparm ? as->options->sysparm : "");
    define_fixed(as, "&SYSDATE",
                 arena_printf(&as->scratch, "%02d/%02d/%02d", date->tm_mon + 1, date->tm_mday,
                              date->tm_year % 100));
    define_fixed(as, "&SYSTIME",
                 arena_printf(&as->scratch, "%02d.%02d", date->tm_hour, date->tm_min));
}

Variable *scope_variable(const Macro *scope, const Identifier *name) {
    const Binding *binding = find(scope, name);
    return binding ? binding->variable : NULL;
}

Variable *scope_declare(Assembler *as, Macro *scope, Identifier *name, VariableKind kind,
                        uint32_t at) {
    const Binding *earlier = find(scope, name);
    if (earlier) {
        message_error(as, at, "%s is %s", name->text,
                      !earlier->scope ? "a system variable" : "already declared");
        return NULL;
    }
    return add_variable(as, scope, name, kind);
}

void scope_share(Assembler *as, Variable *variable, Identifier *name, uint32_t at) {
    const Variable *first = name->global;
    if (first && first->kind == variable->kind &&
        (first->dimension > 0) == (variable->dimension > 0)) {
        variable->global = first->global;
        return;
    }
    variable->global = ARENA_NEW(&as->arena, Store);
    if (!first)
        name->global = variable;
    else
        message_warn(as, WARNING_GLOBAL, at,
                     "%s was first declared GBL%c%s, so this is another variable", name->text,
                     "ABC"[first->kind], first -> dimension > 0 ? " with a dimension" : "");
}

void scope_mark(Assembler *as, const Macro *scope, const Source *source) {
    Identifier *name = source->name;
    Slice symbol = {name->text + 1, name->length - 1};
    if (symbol.length == 0 || slice_symbol_length(symbol) != symbol.length ||
        (strchr(name->text, '_') && !later_use(as, 0, "a name with an underscore")))
        message_error(as, 0, "%s is not a sequence symbol, which is a period and a symbol",
                      name->text);
    else if (find(scope, name))
        message_warn(as, WARNING_IGNORED, 0, "%s is ignored here: line %u has it already",
                     name->text, find(scope, name)->statement->line + 1);
    else
        bind(as, scope, name)->statement = source;
}

const Source *scope_target(const Macro *scope, const Identifier *name) {
    const Binding *binding = find(scope, name);
    return binding ? binding->statement : NULL;
}

bool scope_knows(const Assembler *as, const Identifier *name) {
    return (name->text[0] == '&' || name->text[0] == '.') && find(as->processor.scope, name);
}
