/* Interning names, and checking them. */
#include "asm360/language/identifier.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "lib/base/suggest.h"

Identifier *identifier_exactly(Assembler *as, Slice text) {
    Name *name = names_intern(&as->names, text.text, text.length);
    if (!name->value) {
        Identifier *identifier = ARENA_NEW(&as->arena, Identifier);
        identifier->text = name->text;
        identifier->length = name->length;
        name->value = identifier;
    }
    return name->value;
}

static Identifier *upper_case_of(Assembler *as, Identifier *identifier) {
    bool differs = false;
    as->spelling.size = 0;
    for (uint32_t i = 0; i < identifier->length; i++) {
        buffer_add_byte(&as->spelling, (uint8_t)character_upper(identifier->text[i]));
        differs |= character_upper(identifier->text[i]) != identifier->text[i];
    }
    return differs ? identifier_exactly(as, (Slice){buffer_text(&as->spelling), identifier->length})
                   : identifier;
}

Identifier *identifier_of(Assembler *as, Slice text) {
    Identifier *identifier = identifier_exactly(as, text);
    if (!identifier->upper)
        identifier->upper = upper_case_of(as, identifier);
    return identifier->upper;
}

const char *identifier_nearest(Assembler *as, const Identifier *identifier,
                               IdentifierTest *wanted) {
    Suggestion nearest = {.wanted = identifier->text};
    VECTOR_EACH (name, &as->names.all)
        if ((*name)->value != identifier && wanted(as, (*name)->value))
            suggest_consider(&nearest, (*name)->text);
    return suggest_likely(&nearest);
}

bool symbol_name_check(Assembler *as, Slice text, uint32_t at) {
    uint32_t longest = later_is_allowed(as) ? LIMIT_LONG_SYMBOL_LENGTH : LIMIT_SYMBOL_LENGTH;
    bool is_symbol = slice_symbol_length(text) == text.length;
    if (text.length == 0) {
        message_error(as, at, "a symbol is missing");
        return false;
    }
    if (!is_symbol ||
        (memchr(text.text, '_', text.length) && !later_use(as, at, "a name with an underscore"))) {
        message_error(as, at, "%.*s is not a symbol", SLICE_ARGUMENTS(text));
        message_remedy(as, "a symbol is a letter, $, # or @, then any of those or digits");
    } else if (text.length > longest) {
        message_error(as, at, "%.*s has more than the %u characters that a symbol may have",
                      SLICE_ARGUMENTS(text), longest);
    } else {
        return text.length <= LIMIT_SYMBOL_LENGTH ||
               later_use(as, at, "a name of more than 8 characters");
    }
    if (is_symbol && text.length <= LIMIT_LONG_SYMBOL_LENGTH)
        later_advise(as);
    return false;
}
