/* The attributes T', L', S', I', K' and N' in conditional assembly. */
#pragma once

#include "asm360/macro/frame.h"

/* The letter that a NODE_TYPE comes to. */
char attribute_type(Evaluator *evaluator, const Node *node);

/* The number that a NODE_ATTRIBUTE comes to. */
int32_t attribute_number(Evaluator *evaluator, const Node *node);
