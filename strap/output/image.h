/* The storage image of an assembly. */
#pragma once

#include "strap/assembly/assembly.h"

/* Fills an empty buffer with what the cards would load: eight bytes a word, from word 0 to the last
 * word that the program fills or reserves. */
void image_write(const Assembly *assembly, Buffer *image);
