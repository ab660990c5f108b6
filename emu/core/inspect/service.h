/* A supervisor's work, seen as part of the instruction that asked for it. With the symbols of a
 * program that has a supervisor below it, nothing that looks on sees the supervisor's instructions.
 */
#pragma once

#include "emu/core/inspect/subject.h"

/* What the next step will be: the machine's answer, or NEXT_SERVICE. */
NextStep service_next_step(const Subject *subject);

/* Whether the run has a supervisor whose work is hidden. */
bool service_is_hidden(const Subject *subject);

/* Leaves the latest step, which was a service's, with only what it did to the program's own
 * storage, as if the program's instruction had done that. */
void service_filter(Subject *subject);
