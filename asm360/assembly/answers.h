/* The first pass's side of language/feedback.h. */
#pragma once

#include "asm360/assembly/assembly.h"
#include "asm360/language/feedback.h"

/* The answers that an assembly gives to the stages before it. */
Feedback assembly_answers(Assembly *as);
