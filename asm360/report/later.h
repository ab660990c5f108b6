/* The language of IBM's assemblers after XF: whether it is allowed, and where it is first used. */
#pragma once

#include "asm360/report/messages.h"

/* Whether it is allowed, for a use of it at a position in the current statement. `what` ends the
 * sentence "this line has ...". */
bool later_use(Messages *messages, uint32_t at, const char *what);

/* Adds to the message just reported the advice to allow the later language. */
void later_advise(Messages *messages);

/* Adds a note at its first use, if there has been one and no error. */
void later_note(Messages *messages);
