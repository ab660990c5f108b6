/* The numbers of DD and DDI, converted exactly and then truncated. */
#pragma once

#include "strap/report/messages.h"

/* Converts a datum, without its parenthetical entries. The description has no null parts. */
Item constant_convert(Messages *messages, const Field *field, Description description);
