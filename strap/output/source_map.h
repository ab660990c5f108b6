/* The source lines and symbols that an emulator shows. */
#pragma once

#include "lib/object/source_map.h"
#include "strap/language/program.h"

/* Fills an empty map from a program that has been assembled, in the order of the source. */
void source_map_from_strap(SourceMap *map, const SourceProgram *program);
