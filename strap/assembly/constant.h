/* The numbers of DD and DDI, converted exactly and then truncated. */
#pragma once

#include "strap/assembly/assembly.h"

/* Converts a datum, without its parenthetical entries. The description has no null parts. */
Item constant_convert(Assembly *assembly, const Field *field, Description description);
