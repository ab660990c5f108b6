/* The message for a program that takes more cards than --cards allows. */
#pragma once

#include "punch/ipl/image.h"
#include "punch/trace/trace.h"

/* Reports that an image, whose deck has been traced, takes more than `most` cards. */
void excess_report(const Image *image, const Trace *trace, size_t most);
