/* The pseudo-operations that act while the source is still being read. */
#pragma once

#include "strap/syntax/actions.h"

/* Lets a statement change the controls, and notes on it those that then hold. */
void controls_obey(Assembly *assembly, Controls *controls, Statement *statement);

/* The number in a field of DUPLI, which controls_obey has checked. */
uint64_t controls_count(const Statement *duplication, uint32_t field);
