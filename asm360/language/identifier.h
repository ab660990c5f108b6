/* Interned names. Each is made once, and in upper case holds everything it stands for. */
#pragma once

#include "asm360/language/limits.h"

struct Identifier {
    const char *text; /* with its & or . if it has one */
    uint32_t length;
    Identifier *upper; /* the same in upper case, once that has been asked for */
    Symbol *symbol;
    const Operation *operation;
    const Source *definition; /* the first statement of open code that it names */
    bool is_named_twice;      /* another such statement has the name too */
    union {
        struct Member *member; /* an ordinary name: the library file of that name */
        Binding *bindings;     /* a variable or sequence symbol: its meaning in each macro */
        Literal *literal;      /* a literal's text: its latest place in a pool */
    };
    union {
        Section *external; /* an ordinary name: its external reference */
        Variable *global;  /* a variable symbol: its first global declaration */
    };
};

/* The name with this spelling, in any letter case. */
Identifier *identifier_of(Assembler *as, Slice text);

/* The name with exactly this spelling. */
Identifier *identifier_exactly(Assembler *as, Slice text);

/* Says whether a name is of the kind that is sought. */
typedef bool IdentifierTest(const Assembler *as, const Identifier *identifier);

/* The name nearest to a mistaken one among those that `wanted` accepts, or NULL if none is near. */
const char *identifier_nearest(Assembler *as, const Identifier *identifier, IdentifierTest *wanted);

/* Whether a text is a symbol; if not, says why at position `at`. */
bool symbol_name_check(Assembler *as, Slice text, uint32_t at);
