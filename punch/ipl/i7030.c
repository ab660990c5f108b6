/* Puts the loader in front of a program's origin, flow and branch cards. */
#include "punch/ipl/i7030.h"

#include "lib/loader/loader.h"

bool ipl_7030(const Deck *program, const PunchIplOptions *options, Deck *deck, Diag *diag) {
    const char *name = options->name;
    if (!loader_is_needed(&program->cards[0])) {
        diag_error(diag, IN_FILE(name), "this 7030 deck does not begin with an origin card");
        diag_remedy(diag, "a deck that has a loader, or is of PUNFUL cards, is loaded as it is");
        return false;
    }
    if (!loader_make(program, name, 0, deck, diag))
        return false;
    size_t loader_cards = deck->count;
    deck_append(deck, program);
    if (options->most_cards && deck->count > options->most_cards) {
        diag_error(diag, IN_FILE(name), "the program takes %zu cards, of which %zu are its loader",
                   deck->count, loader_cards);
        return false;
    }
    return true;
}
