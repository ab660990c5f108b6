/* Placing the loader of loader.strap in storage, and punching it for an initial program load. */
#include "lib/loader/loader.h"

#include "lib/base/bytes.h"
#include "lib/isa/i7030.h"
#include "lib/isa/i7030_word.h"
#include "lib/loader/survey.h"
#include "lib/media/strap_card.h"

/* Storage from word 0, as the loader was assembled. */
static const uint8_t IMAGE[] = {
#include "lib/loader/image.inc"
};

enum {
    WORD_BYTES = 8,
    CARD_WORDS = STRAP_CARD_BITS / I7030_WORD_BITS,
    BUFFER_WORD = 32, /* the first that the loader uses */
    START_WORD = 48,  /* the first that is punched */
    END_WORD = (sizeof IMAGE + WORD_BYTES - 1) / WORD_BYTES,
    AREA_WORDS = END_WORD - BUFFER_WORD,
    STORAGE_UNIT_WORDS = 16384, /* storage comes in boxes of this size */
};

static uint64_t image_word(uint32_t address) {
    uint64_t word = 0;
    for (size_t at = (size_t)address * WORD_BYTES; at < (address + 1U) * WORD_BYTES; at++)
        word = word << 8 | (at < sizeof IMAGE ? IMAGE[at] : 0);
    return word;
}

/* The words on the cards: a control word, and then the loader as it must be to run at `first`. */
static uint64_t punched_word(uint32_t first, uint32_t number) {
    uint64_t distance = first - BUFFER_WORD;
    if (number == 0) {
        return i7030_put(I7030_CW_ADDRESS, START_WORD + distance) |
               i7030_put(I7030_CW_MULTIPLE, 1) | i7030_put(I7030_XW_COUNT, END_WORD - START_WORD);
    }
    uint64_t in_left_half = number == 1 ? i7030_put(I7030_CW_ADDRESS, distance) : 0;
    return image_word(START_WORD + number - 1) + in_left_half +
           (in_left_half >> I7030_HALF_WORD_BITS);
}

static Card punched_card(uint32_t first, uint32_t number) {
    Card card = {0};
    for (uint32_t i = 0; i < CARD_WORDS; i++) {
        strap_card_punch_bits(&card, i * I7030_WORD_BITS, I7030_WORD_BITS,
                              punched_word(first, number * CARD_WORDS + i));
    }
    return card;
}

/* A control word for some addresses below 1024 may have the first column of one of STRAP's cards.
 * It reads several cards, or else the rest of one, and the card is then no sound one of those. */
static bool starts_with_control_word(const Card *first) {
    uint64_t word = strap_card_bits(first, 0, I7030_WORD_BITS);
    uint64_t count = i7030_get(word, I7030_XW_COUNT);
    return strap_card_fault(first) &&
           (i7030_get(word, I7030_CW_MULTIPLE) != 0 || (count > 0 && count < CARD_WORDS));
}

bool loader_is_needed(const Card *first) {
    LoaderArea area;
    return strap_card_read(first).kind != STRAP_CARD_OTHER && !loader_recognize(first, &area) &&
           !starts_with_control_word(first);
}

bool loader_recognize(const Card *first, LoaderArea *area) {
    uint32_t start = (uint32_t)strap_card_bits(first, 0, I7030_CW_ADDRESS.width);
    if (start < START_WORD)
        return false;
    *area = (LoaderArea){start - START_WORD + BUFFER_WORD, AREA_WORDS};
    Card expected = punched_card(area->first, 0);
    for (size_t column = 0; column < CARD_COLUMNS; column++)
        if (first->columns[column] != expected.columns[column])
            return false;
    return true;
}

/* The first word of the highest free area below `top`, or 0 if there is none. */
static uint32_t find_room(const LoaderSurvey *survey, uint32_t top) {
    uint32_t free_words = 0;
    for (uint32_t word = top; word-- > BUFFER_WORD;) {
        free_words = survey->loaded[word] ? 0 : free_words + 1;
        if (free_words == AREA_WORDS)
            return word;
    }
    return 0;
}

bool loader_make(const Deck *program, const char *name, uint32_t storage_words, Deck *loader,
                 Diag *diag) {
    LoaderSurvey survey;
    bool sound = loader_survey_take(&survey, program, name,
                                    storage_words != 0 ? storage_words : I7030_STORAGE_WORDS, diag);
    uint32_t smallest =
        MIN(ROUND_UP(survey.end + AREA_WORDS, STORAGE_UNIT_WORDS), I7030_STORAGE_WORDS);
    uint32_t first = sound ? find_room(&survey, storage_words != 0 ? storage_words : smallest) : 0;
    loader_survey_free(&survey);
    if (first == 0) {
        if (sound) {
            diag_error(diag, IN_FILE(name),
                       "the program leaves no %d free words in a row for the loader", AREA_WORDS);
            diag_remedy(diag,
                        "reserve some storage with DR, which the loader may use, and not DRZ");
        }
        return false;
    }
    for (uint32_t card = 0; card * CARD_WORDS <= END_WORD - START_WORD; card++)
        *deck_add(loader) = punched_card(first, card);
    return true;
}

void loader_describe_stop(uint32_t card, uint32_t reason, Buffer *text) {
    static const char *const REASONS[] = {
        "it is the last, and no branch card has come",
        "the reader gave a unit check",
        "the checksum in column 4 does not match the card",
        "the sequence number in column 3 does not follow that of the card before",
        "it is not an origin, flow or branch card",
    };
    buffer_printf(text, "the loader stopped at card %u of the program: %s", card,
                  reason < COUNT_OF(REASONS) ? REASONS[reason] : "it has been overwritten");
}
