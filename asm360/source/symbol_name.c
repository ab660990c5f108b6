/* Checks the characters and the length of a symbol. */
#include "asm360/source/symbol_name.h"

#include <string.h>

#include "asm360/language/characters.h"
#include "asm360/report/later.h"

bool symbol_name_check(Messages *messages, Slice text, uint32_t at) {
    uint32_t longest = messages->dialect->is_later ? LIMIT_LONG_SYMBOL_LENGTH : LIMIT_SYMBOL_LENGTH;
    bool is_symbol = slice_symbol_length(text) == text.length;
    if (text.length == 0) {
        message_error(messages, at, "a symbol is missing");
        return false;
    }
    if (!is_symbol || (memchr(text.text, '_', text.length) &&
                       !later_use(messages, at, "a name with an underscore"))) {
        message_error(messages, at, "%.*s is not a symbol", SLICE_ARGUMENTS(text));
        message_remedy(messages, "a symbol is a letter, $, # or @, then any of those or digits");
    } else if (text.length > longest) {
        message_error(messages, at, "%.*s has more than the %u characters that a symbol may have",
                      SLICE_ARGUMENTS(text), longest);
    } else {
        return text.length <= LIMIT_SYMBOL_LENGTH ||
               later_use(messages, at, "a name of more than 8 characters");
    }
    if (is_symbol && text.length <= LIMIT_LONG_SYMBOL_LENGTH)
        later_advise(messages);
    return false;
}
