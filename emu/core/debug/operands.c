/* Reads the operands that several of the debugger's commands take. */
#include "emu/core/debug/commands.h"
#include "emu/core/inspect/value.h"

bool debugger_count(Debugger *debugger, Tokens operands, size_t index, uint64_t *count) {
    if (index >= operands.count || (token_to_count(&operands.items[index], count) && *count > 0))
        return true;
    diag_error(debugger->walker.run->subject.diag, NOWHERE, "'%s' is not a decimal number from 1",
               operands.items[index].text);
    return false;
}

bool debugger_locate_code(Debugger *debugger, const Token *word, Location *location) {
    Subject *subject = &debugger->walker.run->subject;
    Token place = *word;
    uint64_t line = 0;
    if (subject->symbols.map->lines.count > 0 && word->text[0] != '0' &&
        token_to_count(word, &line)) {
        const MapLine *here = symbols_line(&subject->symbols, subject_address(subject));
        place.text = arena_printf(&debugger->words, "%s:%s", here ? here->file : "", word->text);
    }
    return value_locate(subject, &place, location);
}
