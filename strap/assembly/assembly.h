/* One assembly, from source text to items of storage:
 *
 *     blocks.c -> scanner.l, parser.y -> resolve.c, layout.c -> encode.c
 *
 * The listing, the cards, the storage image and the symbol file are all made from the result. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/names.h"
#include "lib/base/vector.h"
#include "lib/media/text.h"
#include "strap/language/statement.h"

/* An input-output system symbol, such as RDR, and the channel that it stands for. */
typedef struct {
    char name[sizeof "CONSL99"];
    uint8_t number;
} Channel;

typedef VECTOR(Channel) Channels;

/* What the command line says of warnings, as sets of marks. */
typedef struct {
    uint64_t off;
    uint64_t fatal;
} Warnings;

/* A message that waits to be put in source order. */
typedef struct {
    Position at;
    uint32_t order;
    Severity severity;
    const Statement *statement;
    const char *text;
    const char *remedy;
} Message;

typedef struct {
    TextFile source;
    const Names *mnemonics; /* from mnemonics_build */
    Warnings warnings;
    Arena arena;
    Arena statement_arena; /* apart, so that each pass reads memory in order */
    Names symbols;
    VECTOR(Term *) numerals; /* such as (16)FF, which is a number unless FF is defined */
    Statement *first;
    Statement *last;
    Statement *current; /* the one that marks go to */
    VECTOR(Item) items;
    uint32_t first_origin; /* the location of the first of them that is punched */
    VECTOR(Value) stack;   /* for evaluating expressions */

    VECTOR(Message) messages;
    uint32_t error_count;
    uint32_t warning_count;
    bool has_fatal_warning;
    bool wants_remedy; /* the last message was kept */
} Assembly;

/* Runs an assembly that is zero but for its source, mnemonics and warnings. False after an error.
 */
bool assembly_run(Assembly *assembly, const Channels *channels, Diag *diag);

/* Releases everything, the source included. */
void assembly_free(Assembly *assembly);
