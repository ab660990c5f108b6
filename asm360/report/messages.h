/* Errors and warnings. They are kept until the end, then printed in the order of the source with
 * the macro calls behind them. Each belongs to the place in Assembler.here. */
#pragma once

#include <stdarg.h>

#include "asm360/language/identifier.h"
#include "asm360/language/limits.h"
#include "asm360/report/warnings.h"
#include "lib/base/diag.h"

/* One macro call, kept for as long as the statements that it generated. */
struct Expansion {
    const Expansion *caller; /* NULL in open code */
    const Source *call;
    const Identifier *macro;
};

/* Added to a position: the column after that one, or the first past the end of its card. */
enum { POSITION_AFTER = 1 << 29, POSITION_PAST_CARD = 1 << 30 };

/* What the assembler is working on. */
typedef struct {
    const Source *source;
    const Expansion *expansion;
    Statement *statement; /* NULL until the source has become one */
} Here;

/* Advice is a warning of a kind that IBM's assemblers do not give, and a note is MNOTE 0. */
typedef enum { MESSAGE_ADVICE, MESSAGE_NOTE, MESSAGE_WARNING, MESSAGE_ERROR } MessageLevel;

typedef struct {
    Here here;
    uint32_t at;     /* a position in the statement */
    uint32_t number; /* of the statement in the listing */
    uint32_t order;  /* in which it was found */
    MessageLevel level;
    Warning warning;
    const char *text;
    const char *details; /* lines of facts, or NULL */
    const char *remedy;  /* lines of advice, or NULL */
    const Source *cited; /* another line that has to do with it, or NULL */
    const char *citation;
    const void *cause; /* the same for all the errors of one mistake, or NULL */
    bool is_foreign;   /* it is about a character with no card code */
} Message;

/* Reports an error at a position in the current statement. */
void message_error(Assembler *as, uint32_t at, const char *format, ...) PRINTF_LIKE(3, 4);
void message_error_list(Assembler *as, uint32_t at, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* Reports a warning, unless it is turned off. */
void message_warn(Assembler *as, Warning warning, uint32_t at, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Passes on a remark from the program itself. */
void message_note(Assembler *as, uint32_t at, Slice text);

/* Reports a character with no card code. */
void message_foreign(Assembler *as, uint32_t at);

/* Has the message just reported point to another statement too, with a note that says `what`. */
void message_cite(Assembler *as, const char *what, const Statement *statement);

/* Puts the error just reported down to a mistake, for which any pointer may stand. Of the errors of
 * one mistake the listing flags all, but only the first is printed. */
void message_blame(Assembler *as, const void *cause);

/* Reports that a limit has been passed, and ends the assembly. */
void message_limit(Assembler *as, const char *format, ...) PRINTF_LIKE(2, 3);

/* Add a line of facts, or of advice, to the message just reported. */
void message_detail(Assembler *as, const char *format, ...) PRINTF_LIKE(2, 3);
void message_remedy(Assembler *as, const char *format, ...) PRINTF_LIKE(2, 3);

/* Advises the nearest name that `wanted` accepts, if that is a likely slip, and says whether. */
bool message_suggest(Assembler *as, const Identifier *name, IdentifierTest *wanted);

/* Counts work that a source can multiply. False once the assembly has ended for any limit. */
bool messages_count_steps(Assembler *as, uint64_t steps);

/* Puts the messages in the order of the listing. */
void messages_sort(Assembler *as);

/* Prints the messages; in messages_print.c. */
void messages_print(Assembler *as, Diag *diag);

/* The line of open code that a place comes from: its own, or that of the outermost call. */
const Source *here_outermost(Here here);
