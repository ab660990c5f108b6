/* Allows and notes the later language. */
#include "asm360/report/later.h"

#include <string.h>

#include "asm360/assembly/assembly.h"

bool later_is_allowed(const Assembler *as) {
    return as->options->arch >= S360_ARCH_390;
}

bool later_use(Assembler *as, uint32_t at, const char *what) {
    Later *later = &as->later;
    if (!later->first_use && !as->quiet && later_is_allowed(as))
        *later = (Later){what, as->here, at, later->has_instruction};
    return later_is_allowed(as);
}

void later_advise(Assembler *as) {
    if (!later_is_allowed(as))
        message_remedy(as, "the later assemblers allow this, and so does --arch 390");
}

void later_note(Assembler *as) {
    const Later *later = &as->later;
    if (!as->options->notes_later || !later->first_use || later->has_instruction || as->failed)
        return;
    as->here = later->here;
    const char *text = arena_printf(&as->arena,
                                    "this line has %s, which a real System/360's assembler would "
                                    "refuse; the cards made here are not affected",
                                    later->first_use);
    message_note(as, later->at, (Slice){text, (uint32_t)strlen(text)});
}
