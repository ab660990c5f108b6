/* Gives every statement its size and location, and every symbol its meaning. */
#pragma once

#include "strap/assembly/assembly.h"

/* Works these out in whatever order their references to each other demand. */
void resolve_program(Assembly *assembly);
