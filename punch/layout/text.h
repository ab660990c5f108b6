/* Rows as a table of plain text. */
#pragma once

#include "lib/base/buffer.h"
#include "punch/layout/rows.h"

/* Appends rows of cards, or of codes. */
void sheet_as_text(const Rows *rows, Buffer *out);
void codes_as_text(const Rows *rows, Buffer *out);
