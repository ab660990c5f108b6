/* Picks the method of loading that takes the fewest cards. */
#include "punch/ipl/methods.h"

#include "punch/ipl/chain.h"
#include "punch/ipl/direct.h"
#include "punch/ipl/own.h"

/* The short loader borrows the old PSWs, so it is used only where it saves a card. */
static bool load_by_either_chain(const Image *image, Records *records) {
    bool loaded = load_by_long_chain(image, records);
    Records shorter = {.medium = MEDIUM_CARDS};
    if (loaded && load_by_short_chain(image, &shorter) &&
        shorter.starts.count < records->starts.count) {
        records_free(records);
        *records = shorter;
    } else {
        records_free(&shorter);
    }
    return loaded;
}

bool load_image(const Image *image, Records *records) {
    if (image->own_ccws) {
        load_by_own_ccws(image, records);
        return true;
    }
    if (records->medium == MEDIUM_TAPE && image->extents.count > 0)
        return load_by_long_chain(image, records);
    return load_directly(image, records) || load_by_either_chain(image, records);
}
