/* The ways in which an IPL can load an image. Each adds the whole deck to `records`. */
#pragma once

#include "punch/ipl/image.h"
#include "punch/cards/records.h"

/* A read of an extent, with SLI and one of the chaining flags or none. */
static inline Ccw read_into(Extent extent, uint8_t chaining) {
    return (Ccw){.command = CCW_READ,
                 .address = extent.start,
                 .flags = chaining | CCW_SLI,
                 .count = (uint16_t)extent_length(extent)};
}

/* Loads by the best of the methods below. False if no storage is left for a loader. */
bool load_image(const Image *image, Records *records);

/* Loads from at most three cards with only the two CCWs of the IPL card. False if it cannot. */
bool load_directly(const Image *image, Records *records);

/* How many bytes too many the image has for a direct load from one card, or from two. */
uint32_t direct_excess(const Image *image, size_t cards);

/* Loads from cards with up to five more CCWs, which share the second card with the program. False,
 * with no records left, if they are too few or the image has bytes where they go. */
bool load_by_short_chain(const Image *image, Records *records);

/* Loads any image with a chain of CCWs that reads more of itself as it goes. False if no storage
 * is left for the chain. */
bool load_by_long_chain(const Image *image, Records *records);

/* Punches the records that the image's own IPL CCWs read, but for any at the end that hold none of
 * the program. */
void load_by_own_ccws(const Image *image, Records *records);
