/* The macro processor: runs open code and macro bodies, and yields the ordinary statements that
 * they generate, one at a time. */
#pragma once

#include "asm360/macro/definition.h"
#include "asm360/macro/statements.h"

/* Its parts point at one another, so it must stay where it is. */
typedef struct {
    Messages *messages;
    Input *input;
    Statements *statements;
    ModelParser parser;
    Definitions definitions;
    Evaluator evaluator;
    Frame open_code;
    bool ended; /* no more statements are wanted */
} Processor;

/* Starts with only the system variables defined. `sysparm` is UTF-8, or NULL. */
void processor_start(Processor *processor, Input *input, Statements *statements,
                     const char *sysparm, const struct tm *date);

/* Once the program has been read: makes ready to run open code from its first statement. */
void processor_begin_program(Processor *processor, const Source *first);

/* Runs until a statement is generated, and returns it; NULL at the end of the program. The first
 * pass must take each one before the next is asked for, since &SYSECT depends on it. */
Statement *processor_next(Processor *processor);

/* Releases the parser and the frames. */
void processor_free(Processor *processor);
