/* Loading with no loader at all. */
#pragma once

#include "punch/cards/records.h"
#include "punch/ipl/image.h"

/* Loads from at most three cards with only the two CCWs of the IPL card. False if it cannot. */
bool load_directly(const Image *image, Records *records);

/* How many bytes too many the image has for a direct load from one card, or from two. */
uint32_t direct_excess(const Image *image, size_t cards);
