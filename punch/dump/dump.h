/* The three things that `punch dump` writes. */
#pragma once

#include "lib/object/program.h"
#include "lib/object/source_map.h"
#include "punch/cards/records.h"

/* What is known to start at an address. */
typedef enum { MARK_UNKNOWN, MARK_DATA, MARK_INSTRUCTION, MARK_CCW, MARK_PSW, MARK_CAW } Mark;

/* Explains `count` EBCDIC cards of an object deck, however damaged. */
void dump_object_cards(Buffer *out, const uint8_t *cards, size_t count);

/* Writes a program as source. `marks` has a Mark for each byte from program->low on. */
void dump_source(Buffer *out, const Program *program, const uint8_t *marks, const SourceMap *map);

/* Writes what the IPL of a deck loads as source, or with `as_images` the cards themselves. False,
 * after reporting it, if the deck does not start with an IPL card. */
bool dump_ipl_deck(Buffer *out, const Records *records, const char *path, bool as_images,
                   Diag *diag);
