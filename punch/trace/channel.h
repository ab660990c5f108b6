/* The first stage of a trace: the IPL itself. */
#pragma once

#include "punch/trace/trace.h"

/* Carries out the IPL's channel program. False if it does not come to its end. */
bool trace_channel(Trace *trace);
