/* The table of names. Each spelling is stored once, and its upper-case form holds everything that
 * the name stands for, so that no stage needs a table of its own. */
#pragma once

#include "asm360/language/slice.h"
#include "lib/base/buffer.h"
#include "lib/base/names.h"

typedef struct Identifier Identifier;

/* Each meaning belongs to the stage that defines its type. */
struct Identifier {
    const char *text; /* with its & or . if it has one */
    uint32_t length;
    Identifier *upper; /* the same in upper case, once that has been asked for */
    struct Symbol *symbol;
    const struct Operation *operation;
    const struct Source *definition; /* the first statement of open code that it names */
    bool is_named_twice;             /* another such statement has the name too */
    union {
        struct Member *member;    /* an ordinary name: the library file of that name */
        struct Binding *bindings; /* a variable or sequence symbol: its meaning in each macro */
        struct Literal *literal;  /* a literal's text: its latest place in a pool */
    };
    union {
        struct Section *external; /* an ordinary name: its external reference */
        struct Variable *global;  /* a variable symbol: its first global declaration */
    };
};

/* A zeroed one is empty. */
typedef struct {
    Names table;
    Arena arena;
    Buffer spelling; /* a name being put in upper case */
} Identifiers;

/* The name with this spelling, in any letter case. */
Identifier *identifier_of(Identifiers *names, Slice text);

/* The name with exactly this spelling. */
Identifier *identifier_exactly(Identifiers *names, Slice text);

/* Says whether a name is of the kind that is sought. `context` is the seeker's. */
typedef bool IdentifierTest(const Identifier *name, const void *context);

/* The name nearest to a mistaken one among those that `wanted` accepts, or NULL if none is near. */
const char *identifier_nearest(const Identifiers *names, const Identifier *mistaken,
                               IdentifierTest *wanted, const void *context);

/* Releases the table. */
void identifiers_free(Identifiers *names);
