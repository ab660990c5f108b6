/* The second stage of a trace: the program that the IPL has loaded. */
#pragma once

#include "punch/trace/trace.h"

/* Walks the instructions from the PSW, and checks the channel programs that they use. */
void trace_program(Trace *trace);
