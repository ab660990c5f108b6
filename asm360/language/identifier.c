/* Interning names, and checking them. */
#include "asm360/language/identifier.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "lib/base/suggest.h"

Word *word_intern_exactly(Assembler *as, Slice text) {
    Name *name = names_intern(&as->names, text.text, text.length);
    if (!name->value) {
        Word *word = ARENA_NEW(&as->arena, Word);
        word->text = name->text;
        word->length = name->length;
        name->value = word;
    }
    return name->value;
}

static Word *upper_case_of(Assembler *as, Word *word) {
    bool differs = false;
    as->spelling.size = 0;
    for (uint32_t i = 0; i < word->length; i++) {
        buffer_add_byte(&as->spelling, (uint8_t)chars_upper(word->text[i]));
        differs |= chars_upper(word->text[i]) != word->text[i];
    }
    return differs ? word_intern_exactly(as, (Slice){buffer_text(&as->spelling), word->length})
                   : word;
}

Word *word_intern(Assembler *as, Slice text) {
    Word *word = word_intern_exactly(as, text);
    if (!word->upper)
        word->upper = upper_case_of(as, word);
    return word->upper;
}

const char *word_nearest(Assembler *as, const Word *word, WordTest *wanted) {
    Suggestion nearest = {.wanted = word->text};
    VECTOR_EACH (name, &as->names.all)
        if ((*name)->value != word && wanted(as, (*name)->value))
            suggest_consider(&nearest, (*name)->text);
    return suggest_likely(&nearest);
}

bool word_check(Assembler *as, Slice text, uint32_t at) {
    uint32_t longest = later_is_allowed(as) ? LIMIT_LONG_SYMBOL_LENGTH : LIMIT_SYMBOL_LENGTH;
    bool is_symbol = chars_symbol_length(text) == text.length;
    if (text.length == 0) {
        fault_error(as, at, "a symbol is missing");
        return false;
    }
    if (!is_symbol ||
        (memchr(text.text, '_', text.length) && !later_use(as, at, "a name with an underscore"))) {
        fault_error(as, at, "%.*s is not a symbol", SLICE_ARGUMENTS(text));
        fault_remedy(as, "a symbol is a letter, $, # or @, then any of those or digits");
    } else if (text.length > longest) {
        fault_error(as, at, "%.*s has more than the %u characters that a symbol may have",
                    SLICE_ARGUMENTS(text), longest);
    } else {
        return text.length <= LIMIT_SYMBOL_LENGTH ||
               later_use(as, at, "a name of more than 8 characters");
    }
    if (is_symbol && text.length <= LIMIT_LONG_SYMBOL_LENGTH)
        later_advise(as);
    return false;
}
