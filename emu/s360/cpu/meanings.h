/* The meanings of all the instructions that a problem program may use, but SVC and EX. */
#pragma once

#include "emu/s360/cpu/branch.h"
#include "emu/s360/cpu/characters.h"
#include "emu/s360/cpu/decimal.h"
#include "emu/s360/cpu/extended.h"
#include "emu/s360/cpu/fixed.h"
#include "emu/s360/cpu/floating.h"
#include "emu/s360/cpu/logical.h"
#include "emu/s360/cpu/system370.h"

/* The traits of the instructions that do more than go on to the next. */
enum { TRAITS_NOT_PLAIN = S360_TRAIT_BRANCH | S360_TRAIT_PRIVILEGED | S360_TRAIT_SPECIAL };
