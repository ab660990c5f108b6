/* The entry to punch, which works in memory. A program becomes cards or a tape, and cards become a
 * verdict, a layout sheet, a drawing, a dump or a file in another format.
 *
 *     Deck deck = {0};
 *     Buffer sheet = {0};
 *     if (punch_ipl(&program, &(PunchIplOptions){.name = "lister"}, &deck, &diag))
 *         punch_layout(&deck, "lister", (PunchRange){0}, (PunchView){.text = &sheet}, &diag);
 *
 * A deck may be for either machine. Each `name` stands for the input in messages. A function that
 * returns false has reported an error. Results are the caller's to release, whatever the outcome.
 * If `from` is zeroed, the format of a file is recognised by its content.
 *
 * Two parts need a library, and are linked only if they are called: canvas/cairo.h, which makes a
 * canvas for SVG, PNG or PDF, and layout/json.h. */
#pragma once

#include "lib/media/deck.h"
#include "lib/media/tape.h"
#include "lib/object/program.h"
#include "punch/canvas/cairo.h"
#include "punch/canvas/view.h"
#include "punch/cards/range.h"
#include "punch/dump/format.h"
#include "punch/ipl/options.h"
#include "punch/layout/json.h"

/* Fills an empty deck from the content of a file in any card format. It must hold some cards. */
bool punch_read_deck(Deck *deck, const char *name, const Buffer *content, const DeckOptions *from,
                     Diag *diag);

/* Whether a deck is binary cards for the 7030. Any other is taken to be for the System/360. */
bool punch_is_for_7030(const Deck *deck);

/* Fills an empty deck with the fewest cards that load and start a System/360 program. */
bool punch_ipl(const Program *program, const PunchIplOptions *options, Deck *deck, Diag *diag);

/* Appends the image of a tape that does the same. */
bool punch_ipl_tape(const Program *program, const PunchIplOptions *options, TapeFormat format,
                    Buffer *image, Diag *diag);

/* Fills an empty deck with a loader, and then a 7030 program's origin, flow and branch cards. */
bool punch_ipl_7030(const Deck *program, const PunchIplOptions *options, Deck *deck, Diag *diag);

/* Reports the faults of a deck. If none is an error, appends a line that says what will load. */
bool punch_check(const Deck *deck, const char *name, Buffer *summary, Diag *diag);

/* The same for the content of a file, which may be a deck or a System/360 tape. */
bool punch_check_file(const char *name, const Buffer *content, const DeckOptions *from,
                      Buffer *summary, Diag *diag);

/* Shows what to punch in each column of some cards, and warns if the deck would not load. */
bool punch_layout(const Deck *deck, const char *name, PunchRange range, PunchView view, Diag *diag);

/* Shows an empty sheet for two cards. */
bool punch_layout_blank(PunchView view, Diag *diag);

/* Shows the table of all 256 card codes. */
bool punch_layout_codes(PunchView view, Diag *diag);

/* Shows some cards as they look. */
bool punch_draw(const Deck *deck, const char *name, PunchRange range, PunchView view, Diag *diag);

/* Appends the cards of a file in another format, unless that would lose holes. */
bool punch_convert(const char *name, const Buffer *content, const DeckOptions *from, DeckFormat to,
                   Buffer *out, Diag *diag);

/* Appends an explanation of a deck, or its source. A damaged object deck is explained too. */
bool punch_dump(const Deck *deck, const char *name, PunchDumpFormat format, Buffer *out,
                Diag *diag);

/* The same for a System/360 module. It has no card images, so that format is the default one. */
bool punch_dump_module(const Module *module, PunchDumpFormat format, Buffer *out, Diag *diag);
