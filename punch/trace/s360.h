/* Follows a System/360 IPL and the start of its program without running them, to find their faults
 * and to say what each column of the deck is for. */
#pragma once

#include "punch/trace/trace.h"

/* Fills in the trace and reports what would go wrong. False if there is an error. */
bool trace_s360(Trace *trace);
