/* Allows and notes the later language. */
#include "asm360/report/later.h"

#include <string.h>

bool later_use(Messages *messages, uint32_t at, const char *what) {
    LaterUse *first = &messages->first_later_use;
    if (!first->what && !messages->quiet && messages->dialect->is_later)
        *first = (LaterUse){what, messages->here, at};
    return messages->dialect->is_later;
}

void later_advise(Messages *messages) {
    if (!messages->dialect->is_later)
        message_remedy(messages, "the later assemblers allow this, and so does --arch 390");
}

void later_note(Messages *messages) {
    const LaterUse *first = &messages->first_later_use;
    if (!first->what || messages->failed)
        return;
    messages->here = first->here;
    const char *text = arena_printf(&messages->arena,
                                    "this line has %s, which a real System/360's assembler would "
                                    "refuse; the cards made here are not affected",
                                    first->what);
    message_note(messages, first->at, (Slice){text, (uint32_t)strlen(text)});
}
