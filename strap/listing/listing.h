/* The assembly listing. */
#pragma once

#include "strap/assembly/assembly.h"

/* Appends the listing, in UTF-8. It can be made whether or not there were errors. */
void strap_listing_write(const Assembly *assembly, Buffer *out);
