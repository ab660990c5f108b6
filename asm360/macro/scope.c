/* Each name keeps a chain of its meanings, one for each macro that has it. */
#include "asm360/macro/scope.h"

#include <string.h>

#include "asm360/language/characters.h"
#include "asm360/report/later.h"
#include "lib/base/utf8.h"

static Binding *bind(Scopes *scopes, const Macro *scope, Identifier *name) {
    Binding *binding = ARENA_NEW(scopes->arena, Binding);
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

static Variable *add_variable(Scopes *scopes, const Macro *scope, Identifier *name,
                              VariableKind kind) {
    Variable *variable = ARENA_NEW(scopes->arena, Variable);
    variable->name = name;
    variable->kind = kind;
    bind(scopes, scope, name)->variable = variable;
    return variable;
}

static Variable *define_system(Scopes *scopes, const char *name, VariableKind kind) {
    return add_variable(scopes, NULL,
                        identifier_of(scopes->names, (Slice){name, (uint32_t)strlen(name)}), kind);
}

static void define_fixed(Scopes *scopes, const char *name, const char *utf8) {
    Store *store = ARENA_NEW(scopes->arena, Store);
    size_t size = strlen(utf8);
    store->text = arena_alloc(scopes->arena, size + 1);
    for (size_t at = 0; at < size;) {
        uint32_t character = (uint8_t)utf8[at];
        size_t length = utf8_decode(utf8 + at, size - at, &character);
        at += MAX(length, 1);
        store->text[store->length++] = (char)character;
    }
    define_system(scopes, name, VARIABLE_FIXED)->global = store;
}

void scope_define_system(Scopes *scopes, const char *sysparm, const struct tm *date) {
    define_system(scopes, "&SYSLIST", VARIABLE_SYSLIST);
    define_system(scopes, "&SYSNDX", VARIABLE_SYSNDX);
    define_system(scopes, "&SYSECT", VARIABLE_SYSECT);
    define_fixed(scopes, "&SYSPARM", sysparm ? sysparm : "");
    define_fixed(scopes, "&SYSDATE",
                 arena_printf(scopes->arena, "%02d/%02d/%02d", date->tm_mon + 1, date->tm_mday,
                              date->tm_year % 100));
    define_fixed(scopes, "&SYSTIME",
                 arena_printf(scopes->arena, "%02d.%02d", date->tm_hour, date->tm_min));
}

Variable *scope_variable(const Macro *scope, const Identifier *name) {
    const Binding *binding = find(scope, name);
    return binding ? binding->variable : NULL;
}

Variable *scope_declare(Scopes *scopes, Macro *scope, Identifier *name, VariableKind kind,
                        uint32_t at) {
    const Binding *earlier = find(scope, name);
    if (earlier) {
        message_error(scopes->messages, at, "%s is %s", name->text,
                      !earlier->scope ? "a system variable" : "already declared");
        return NULL;
    }
    return add_variable(scopes, scope, name, kind);
}

void scope_share(Scopes *scopes, Variable *variable, Identifier *name, uint32_t at) {
    const Variable *first = name->global;
    if (first && first->kind == variable->kind &&
        (first->dimension > 0) == (variable->dimension > 0)) {
        variable->global = first->global;
        return;
    }
    variable->global = ARENA_NEW(scopes->arena, Store);
    if (!first)
        name->global = variable;
    else
        message_warn(scopes->messages, WARNING_GLOBAL, at,
                     "%s was first declared GBL%c%s, so this is another variable", name->text,
                     "ABC"[first->kind], first -> dimension > 0 ? " with a dimension" : "");
}

void scope_mark(Scopes *scopes, const Macro *scope, const Source *source) {
    Identifier *name = source->name;
    Slice symbol = {name->text + 1, name->length - 1};
    if (symbol.length == 0 || slice_symbol_length(symbol) != symbol.length ||
        (strchr(name->text, '_') && !later_use(scopes->messages, 0, "a name with an underscore")))
        message_error(scopes->messages, 0,
                      "%s is not a sequence symbol, which is a period and a symbol", name->text);
    else if (find(scope, name))
        message_warn(scopes->messages, WARNING_IGNORED, 0,
                     "%s is ignored here: line %u has it already", name->text,
                     find(scope, name)->statement->line + 1);
    else
        bind(scopes, scope, name)->statement = source;
}

const Source *scope_target(const Macro *scope, const Identifier *name) {
    const Binding *binding = find(scope, name);
    return binding ? binding->statement : NULL;
}

bool scope_knows(const Identifier *name, const void *scope) {
    return (name->text[0] == '&' || name->text[0] == '.') && find(scope, name);
}
