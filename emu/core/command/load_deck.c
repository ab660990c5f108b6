/* Tells sources, object decks and the other machine's decks by their first card. */
#include "emu/core/command/load_deck.h"

#include "lib/object/program.h"

LoadDeck load_deck_judge(const char *path, const Deck *deck, bool for_7030) {
    uint8_t bytes[CARD_COLUMNS];
    bool is_ebcdic = card_to_bytes(&deck->cards[0], bytes) == 0;
    if (deck->format == DECK_TEXT) {
        return (LoadDeck){path, "text",
                          "'multipunch run' takes a source; data goes behind the program's deck"};
    }
    if (is_ebcdic && program_is_recognised(bytes, sizeof bytes)) {
        return (LoadDeck){
            path, "an object deck",
            "'punch ipl' makes it self-loading, and 'multipunch run' takes it as it is"};
    }
    if (is_ebcdic && for_7030) {
        return (LoadDeck){path, "a deck of EBCDIC cards",
                          "if it is for the System/360, use emu360"};
    }
    if (!is_ebcdic && !for_7030)
        return (LoadDeck){path, "a column-binary deck", "if it is for the 7030, use emu7030"};
    return (LoadDeck){.path = path};
}
