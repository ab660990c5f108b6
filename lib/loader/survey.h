/* What a deck of origin, flow and branch cards will do to storage, found before it is loaded. */
#pragma once

#include "lib/media/deck.h"

typedef struct {
    bool *loaded; /* for each word, whether any of it is loaded or zeroed */
    uint32_t end; /* the word after the last that is loaded, zeroed or skipped */
} LoaderSurvey;

/* Follows the cards to the first branch card. False after reporting one that cannot be loaded.
 * Call loader_survey_free whatever the result. */
bool loader_survey_take(LoaderSurvey *survey, const Deck *deck, const char *name,
                        uint32_t storage_words, Diag *diag);

/* Releases the survey. */
void loader_survey_free(LoaderSurvey *survey);
