/* Data sets as tapes. A text file goes onto a reel before the run, a line to a block, and comes
 * back from it afterwards if the program has written there. */
#pragma once

#include "driver/s360/job.h"
#include "driver/s360/survey.h"
#include "driver/steps/commands.h"
#include "lib/media/deck.h"

typedef struct {
    const DataSet *set;
    uint16_t unit;
    const char *path;
    Buffer image; /* as it was mounted */
} Reel;

typedef struct {
    VECTOR(Reel) all;
    TextOptions text;
} Reels;

/* Makes a reel for each of the job's data sets that needs one, and has the emulator mount it. One
 * whose file does not exist yet becomes an empty tape. False after an error. */
bool reels_mount(Reels *reels, Job *job, const Survey *program, Commands *commands);

/* The unit of a data set, or 0 if it has no reel. */
uint16_t reels_unit_of(const Reels *reels, const DataSet *set);

/* Writes the files of the reels that have changed. False after an error. */
bool reels_unload(const Reels *reels, Commands *commands);

/* Releases the list. */
void reels_free(Reels *reels);

/* Adds the cards that a data set has in stream. False after an error. */
bool data_set_read_cards(const DataSet *set, TextOptions text, Deck *deck, Diag *diag);

/* What the program's DCBs for a name say. */
DcbUse data_set_use(const char *name, const Survey *program);
