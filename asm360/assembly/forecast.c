/* Carries symbols' values from one first pass to the next. */
#include "asm360/assembly/forecast.h"

#include <string.h>

#include "asm360/assembly/assembly.h"

const Symbol *forecast_symbol(const Forecast *forecast, const Identifier *name) {
    const Name *known = names_find(&forecast->symbols, name->text, name->length);
    return known ? known->value : NULL;
}

static const char *key_of(Arena *arena, const Identifier *name, SectionKind kind) {
    return arena_printf(arena, "%d %s", (int)kind, name ? name->text : "");
}

Section *forecast_section(Assembler *as, const Identifier *name, SectionKind kind) {
    Name *known = NULL;
    if (as->forecast->sections.all.count > 0) {
        const char *key = key_of(&as->scratch, name, kind);
        known = names_find(&as->forecast->sections, key, strlen(key));
    }
    Section *foreseen = known ? known->value : NULL;
    return foreseen && !foreseen->statement ? foreseen : ARENA_NEW(&as->arena, Section);
}

bool forecast_was_right(const Forecast *forecast, const Identifier *name) {
    const Symbol *foreseen = forecast_symbol(forecast, name);
    const Symbol *actual = name->symbol;
    return foreseen && actual && !actual->is_unknown && !actual->value.terms &&
           foreseen->value.number == actual->value.number &&
           foreseen->value.length == actual->value.length &&
           foreseen->value.section == actual->value.section;
}

static bool can_foresee(const Symbol *symbol) {
    return symbol && !symbol->is_unknown && !symbol->value.terms;
}

static Section *stand_in(Forecast *next, const Section *section) {
    const char *key = key_of(&next->arena, section->name, section->kind);
    Name *known = names_intern(&next->sections, key, strlen(key));
    if (!known->value)
        known->value = ARENA_NEW(&next->arena, Section);
    return known->value;
}

static void foresee(Forecast *next, const Symbol *symbol) {
    Symbol *copy = ARENA_NEW(&next->arena, Symbol);
    copy->value = symbol->value;
    if (symbol->value.section)
        copy->value.section = stand_in(next, symbol->value.section);
    names_intern(&next->symbols, symbol->name->text, symbol->name->length)->value = copy;
}

bool forecast_revise(const Assembler *as, Forecast *next) {
    bool has_news = false;
    VECTOR_EACH (use, &as->symbols.early_uses)
        has_news |= can_foresee(use->name->symbol) && !forecast_was_right(as->forecast, use->name);
    if (!has_news || as->stopped || as->forecast->passes + 1 == LIMIT_FIRST_PASSES)
        return false;
    next->passes = as->forecast->passes + 1;
    VECTOR_EACH (use, &as->symbols.early_uses)
        if (can_foresee(use->name->symbol))
            foresee(next, use->name->symbol);
    return true;
}

void forecast_free(Forecast *forecast) {
    names_free(&forecast->symbols);
    names_free(&forecast->sections);
    arena_free(&forecast->arena);
}
