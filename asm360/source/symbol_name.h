/* The rules for the name of an ordinary symbol. */
#pragma once

#include "asm360/report/messages.h"

/* Whether a text is a symbol; if not, says why at position `at`. */
bool symbol_name_check(Messages *messages, Slice text, uint32_t at);
