/* The choice among the ways in which a System/360 IPL can load an image. */
#pragma once

#include "punch/cards/records.h"
#include "punch/ipl/image.h"

/* Adds the whole deck or tape, by the best method. False if no storage is left for a loader. */
bool load_image(const Image *image, Records *records);
