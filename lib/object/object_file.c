/* Reads modules from cards in any format. */
#include "lib/object/object_file.h"

#include "lib/media/deck.h"
#include "lib/object/object_card.h"

bool object_deck_is_recognised(const uint8_t *cards, size_t size) {
    for (size_t at = 0; at + OBJECT_CARD_SIZE <= size; at += OBJECT_CARD_SIZE) {
        ObjectCardType type = object_card_type(cards + at);
        if (type != OBJECT_STATEMENT)
            return type != OBJECT_DAMAGED;
    }
    return false;
}

/* Appends the cards of a file in any format as EBCDIC. */
static bool decode_cards(Buffer *cards, const char *path, const uint8_t *bytes, size_t size,
                         Diag *diag) {
    Deck deck = {0};
    bool good = deck_decode(&deck, path, bytes, size, NULL, diag);
    for (uint32_t i = 0; i < deck.count && good; i++) {
        uint32_t column = card_to_bytes(&deck.cards[i], buffer_extend(cards, OBJECT_CARD_SIZE));
        if (column != 0)
            diag_error(diag, (Place){path, i + 1, .column = column},
                       "card %u is no object card: the holes in column %u are not EBCDIC", i + 1,
                       column);
        good = column == 0;
    }
    deck_free(&deck);
    return good;
}

bool object_file_read_cards(ObjectFile *file, const char *path, const uint8_t *bytes, size_t size,
                            ObjectOptions options, Diag *diag) {
    if (size == 0) {
        diag_error(diag, IN_FILE(path), "the file is empty");
        return false;
    }
    if (size % OBJECT_CARD_SIZE == 0 && object_deck_is_recognised(bytes, size))
        return object_deck_read(file, path, bytes, size / OBJECT_CARD_SIZE, options, diag);
    Buffer cards = {0};
    bool good =
        decode_cards(&cards, path, bytes, size, diag) &&
        object_deck_read(file, path, cards.bytes, cards.size / OBJECT_CARD_SIZE, options, diag);
    buffer_free(&cards);
    return good;
}

void object_file_free(ObjectFile *file) {
    module_list_free(&file->modules);
    VECTOR_FREE(&file->last_cards);
}
