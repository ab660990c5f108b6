/* The control statements among the object cards. */
#pragma once

#include "linker/input/reader.h"

/* Whether all the cards are control statements, comments or blank. */
bool statements_are_known(const PunchedCards *cards);

/* Obeys the statements of the file `path` that stand before a module's ESD, or the others. */
void statements_obey(ObjectReader *reader, const char *path, const PunchedCards *cards,
                     bool before_esd);
