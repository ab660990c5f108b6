/* Stores each name once, and finds the one that a slip was meant for. */
#include "asm360/language/identifier.h"

#include "asm360/language/characters.h"
#include "lib/base/suggest.h"

Identifier *identifier_exactly(Identifiers *names, Slice text) {
    Name *name = names_intern(&names->table, text.text, text.length);
    if (!name->value) {
        Identifier *identifier = ARENA_NEW(&names->arena, Identifier);
        identifier->text = name->text;
        identifier->length = name->length;
        name->value = identifier;
    }
    return name->value;
}

static Identifier *upper_case_of(Identifiers *names, Identifier *identifier) {
    bool differs = false;
    names->spelling.size = 0;
    for (uint32_t i = 0; i < identifier->length; i++) {
        buffer_add_byte(&names->spelling, (uint8_t)character_upper(identifier->text[i]));
        differs |= character_upper(identifier->text[i]) != identifier->text[i];
    }
    return differs ? identifier_exactly(names,
                                        (Slice){buffer_text(&names->spelling), identifier->length})
                   : identifier;
}

Identifier *identifier_of(Identifiers *names, Slice text) {
    Identifier *identifier = identifier_exactly(names, text);
    if (!identifier->upper)
        identifier->upper = upper_case_of(names, identifier);
    return identifier->upper;
}

const char *identifier_nearest(const Identifiers *names, const Identifier *mistaken,
                               IdentifierTest *wanted, const void *context) {
    Suggestion nearest = {.wanted = mistaken->text};
    VECTOR_EACH (name, &names->table.all)
        if ((*name)->value != mistaken && wanted((*name)->value, context))
            suggest_consider(&nearest, (*name)->text);
    return suggest_likely(&nearest);
}

void identifiers_free(Identifiers *names) {
    names_free(&names->table);
    arena_free(&names->arena);
    buffer_free(&names->spelling);
}
