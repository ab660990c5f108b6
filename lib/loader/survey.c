/* Checking a program's cards as the loader will, but with messages. */
#include "lib/loader/survey.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/isa/i7030.h"
#include "lib/isa/i7030_registers.h"
#include "lib/media/strap_card.h"

enum { SEQUENCE_NUMBERS = 4096 };

typedef struct {
    LoaderSurvey *survey;
    uint32_t storage_words;
    Place place;
    Diag *diag;
    uint32_t sequence; /* of the card before */
    uint32_t next;     /* the bit at which it left off */
} Walk;

static bool is_in_storage(const Walk *walk, const char *verb, uint32_t first, uint32_t last) {
    if (first < I7030_WORD_FIRST_ORDINARY) {
        diag_error(walk->diag, walk->place, "the card %s word %u, which is a register", verb,
                   first);
        diag_remedy(walk->diag, "keep the program at 32.0 or above, and have it set the registers");
        return false;
    }
    if (last >= walk->storage_words) {
        diag_error(walk->diag, walk->place, "the card %s word %u, but storage has only %u words",
                   verb, last, walk->storage_words);
        return false;
    }
    return true;
}

static bool load(const Walk *walk, uint32_t address, uint32_t bits) {
    if (bits == 0)
        return true;
    uint32_t first = address / I7030_WORD_BITS;
    uint32_t last = (address + bits - 1) / I7030_WORD_BITS;
    if (!is_in_storage(walk, "loads", first, last))
        return false;
    memset(walk->survey->loaded + first, true, last - first + 1);
    return true;
}

static bool is_loadable(const Walk *walk, const Card *card, const StrapCard *control) {
    uint32_t expected = (walk->sequence + 1) % SEQUENCE_NUMBERS;
    if (control->kind == STRAP_CARD_OTHER) {
        diag_error(walk->diag, walk->place,
                   "this is not an origin, flow or branch card, and no "
                   "branch card has ended the program");
    } else if (strap_card_fault(card)) {
        diag_error(walk->diag, walk->place, "%s", strap_card_fault(card));
    } else if (control->sequence > 1 && control->sequence != expected) {
        diag_error(walk->diag, walk->place, "the card is numbered %u in column 3, where %u is due",
                   control->sequence, expected);
        diag_remedy(walk->diag, "look for a card that is missing or out of order");
    } else if (control->kind == STRAP_CARD_FLOW && walk->place.line == 1) {
        diag_error(walk->diag, walk->place, "a flow card comes before any origin card");
    } else {
        return true;
    }
    return false;
}

static bool follow(Walk *walk, const StrapCard *control) {
    walk->sequence = control->sequence;
    uint32_t data = strap_card_place(control, &walk->next);
    uint32_t gap = control->gap_follows ? data + control->bit_count : control->address;
    uint32_t end = ROUND_UP(walk->next, I7030_WORD_BITS) / I7030_WORD_BITS;
    walk->survey->end = MAX(walk->survey->end, end);
    return load(walk, data, control->bit_count) &&
           load(walk, gap, control->zeroes_gap ? control->gap : 0);
}

bool loader_survey_take(LoaderSurvey *survey, const Deck *deck, const char *name,
                        uint32_t storage_words, Diag *diag) {
    *survey = (LoaderSurvey){.loaded = memory_new(I7030_STORAGE_WORDS, sizeof(bool))};
    Walk walk = {survey, storage_words, IN_FILE(name), diag, 0, 0};
    for (size_t i = 0; i < deck->count; i++) {
        StrapCard control = strap_card_read(&deck->cards[i]);
        walk.place.line++;
        if (!is_loadable(&walk, &deck->cards[i], &control))
            return false;
        if (control.kind == STRAP_CARD_BRANCH) {
            uint32_t entry = control.address / I7030_WORD_BITS;
            return is_in_storage(&walk, "branches to", entry, entry);
        }
        if (!follow(&walk, &control))
            return false;
    }
    diag_error(diag, IN_FILE(name), "the program has no branch card to end it");
    return false;
}

void loader_survey_free(LoaderSurvey *survey) {
    free(survey->loaded);
}
