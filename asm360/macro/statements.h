/* The list of ordinary statements: what the macro processor generates and the two passes read. */
#pragma once

#include "asm360/report/messages.h"

typedef struct {
    Messages *messages;
    Arena *arena;
    bool is_listed; /* so even comments and the statements of the macro language are kept */
    Statement *first;
    Statement *last;
} Statements;

/* Appends a statement for the current source, and makes it current. */
Statement *statement_add(Statements *statements);

/* Gives the current source a number, and a line in the listing if there is one. */
void statement_list_only(Statements *statements);
