/* What an 029 keypunch has keys for, and what is printed above a column. */
#pragma once

#include "lib/media/card.h"

/* One character in UTF-8, or "". Use `keypunch_key(holes).text` as an argument. */
typedef struct {
    char text[4];
} Character;

/* The key that makes these holes, or none if they must be multipunched. A blank is " ". */
Character keypunch_key(Holes holes);

/* The character that the holes stand for: a key, or another of ASCII, such as a small letter. */
Character keypunch_character(Holes holes);
