/* Loading by the CCWs that a program has at locations 8-23. */
#pragma once

#include "punch/cards/records.h"
#include "punch/ipl/image.h"

/* Punches the records that the image's own IPL CCWs read, but for any at the end that hold none of
 * the program. */
void load_by_own_ccws(const Image *image, Records *records);
