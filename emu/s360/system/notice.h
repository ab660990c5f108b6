/* What a supervisor's notice says; see lib/isa/s360_notice.h. The machine runs the same with or
 * without one. Only the account of the run differs. */
#pragma once

#include "emu/s360/system/system.h"
#include "lib/isa/s360_notice.h"

/* Inspector.supervisor. */
Supervisor notice_supervisor(const void *machine);

/* Whether there is a notice. */
bool notice_is_there(const System360 *system);

/* One of its words, or 0 if there is none. */
uint32_t notice_word(const System360 *system, uint32_t offset);

/* Appends the text that one of its words leads to. False if there is none. */
bool notice_add_text(const System360 *system, uint32_t offset, Buffer *text);
