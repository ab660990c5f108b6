/* A System/360 object deck in words. */
#pragma once

#include "lib/base/buffer.h"

/* Explains `count` EBCDIC cards of an object deck, however damaged. */
void dump_object_cards(Buffer *out, const uint8_t *cards, size_t count);
