/* The subcommands of punch, and what they have in common. */
#pragma once

#include "lib/base/options.h"
#include "lib/media/deck.h"
#include "lib/media/outputs.h"

/* Each is given the words that follow its name. */
Status ipl_command(char *const *words, Diag *diag);
Status check_command(char *const *words, Diag *diag);
Status layout_command(char *const *words, Diag *diag);
Status draw_command(char *const *words, Diag *diag);
Status convert_command(char *const *words, Diag *diag);
Status dump_command(char *const *words, Diag *diag);

/* Takes the name of a card format into a DeckFormat. */
OptionHandler option_deck_format;

/* --from, which fills a DeckOptions. */
extern const Option DECK_OPTIONS[];

/* Some of a deck's cards, counted from 1. Zeroed, it means all. */
typedef struct {
    size_t first, last;
} CardRange;

/* Takes "3" or "3-7" into a CardRange. */
OptionHandler option_card_range;

/* How many cards one sheet or drawing may show. A card takes cairo up to a megabyte in SVG. */
enum { MOST_CARDS_AS_TEXT = 100000, MOST_CARDS_AS_PDF = 10000, MOST_CARDS_AS_SVG = 500 };

/* Fits a range to a deck, or reports that it starts past the end or has more than `most` cards. */
bool card_range_resolve(CardRange *range, const Deck *deck, size_t most, const char *path,
                        Diag *diag);

/* Decodes a deck that must have cards. */
bool command_decode_deck(Deck *deck, const char *path, const Buffer *content,
                         const DeckOptions *options, Diag *diag);

/* Reads such a deck, for a command that will write `output`. */
bool command_read_deck(Deck *deck, const char *path, PlannedOutput output,
                       const DeckOptions *options, Diag *diag);

/* For an -f that was not given: the index of the suffix of `output`, or 0. The suffix of a picture
 * that is not among them is a usage error. */
uint32_t command_format_of(const char *output, const char *const *suffixes, size_t count,
                           Diag *diag);

/* Writes a result to `output`, which is NULL for standard output. */
bool command_write(const char *output, const Buffer *result, bool is_binary, Diag *diag);
