/* Carries symbols' values from one first pass to the next. */
#include "asm360/assembly/forecast.h"

#include <string.h>

const Symbol *forecast_symbol(const Forecast *forecast, const Identifier *name) {
    const Name *known = names_find(&forecast->symbols, name->text, name->length);
    return known ? known->value : NULL;
}

static const char *key_of(Arena *arena, const Identifier *name, SectionKind kind) {
    return arena_printf(arena, "%d %s", (int)kind, name ? name->text : "");
}

Section *forecast_section(Forecast *forecast, const Identifier *name, SectionKind kind) {
    if (forecast->sections.all.count == 0)
        return NULL;
    const char *key = key_of(&forecast->arena, name, kind);
    const Name *known = names_find(&forecast->sections, key, strlen(key));
    Section *foreseen = known ? known->value : NULL;
    return foreseen && !foreseen->statement ? foreseen : NULL;
}

bool forecast_was_right(const Forecast *forecast, const Identifier *name) {
    const Symbol *foreseen = forecast_symbol(forecast, name);
    const Symbol *actual = name->symbol;
    return foreseen && forecast_can_hold(actual) &&
           foreseen->value.number == actual->value.number &&
           foreseen->value.length == actual->value.length &&
           foreseen->value.section == actual->value.section;
}

bool forecast_can_hold(const Symbol *symbol) {
    return symbol && !symbol->is_unknown && !symbol->value.terms;
}

static Section *stand_in(Forecast *next, const Section *section) {
    const char *key = key_of(&next->arena, section->name, section->kind);
    Name *known = names_intern(&next->sections, key, strlen(key));
    if (!known->value)
        known->value = ARENA_NEW(&next->arena, Section);
    return known->value;
}

void forecast_add(Forecast *next, const Symbol *symbol) {
    Symbol *copy = ARENA_NEW(&next->arena, Symbol);
    copy->value = symbol->value;
    if (symbol->value.section)
        copy->value.section = stand_in(next, symbol->value.section);
    names_intern(&next->symbols, symbol->name->text, symbol->name->length)->value = copy;
}

void forecast_free(Forecast *forecast) {
    names_free(&forecast->symbols);
    names_free(&forecast->sections);
    arena_free(&forecast->arena);
}
