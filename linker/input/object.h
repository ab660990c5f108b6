/* One of the things to link. */
#pragma once

#include "lib/object/module.h"

/* It is the module if there is one, or else the bytes, or else the file of that name. A file may
 * hold objects and control statements, or be an archive, which is a library for all the others. */
typedef struct {
    const char *name; /* messages and the map show it, and INCLUDE looks beside it */
    const Module *module;
    const uint8_t *bytes;
    size_t size;
} Link360Object;
