/* The System/360's control words, decoded: the PSW, the CSW and channel programs. */
#pragma once

#include "emu/core/machine/inspector.h"

enum { S360_VIEW_COUNT = 4 };

/* What the debugger's `show` offers. */
extern const View S360_VIEWS[S360_VIEW_COUNT];

/* Appends the channel program of an explanation, with the CCW at fault marked. */
void views_describe_channel_program(const void *machine, const Explanation *explanation,
                                    Buffer *text);

/* Appends the interruption whose old PSW has just been stored, if that is what `seen` tells. */
bool views_describe_interruption(const void *machine, Seen seen, Buffer *text);
