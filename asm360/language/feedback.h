/* All that the earlier stages may ask of the first pass. Statements otherwise flow one way, from
 * the reader through the macro processor to the passes, but the language has these four exceptions.
 * Each is about the current statement, and reports its errors there.
 *
 * Operation codes feed back too, through the table of names: OPSYN and a macro definition change
 * Identifier.operation, which tells the reader how to split the statements after them. */
#pragma once

#include "asm360/language/source.h"

typedef struct Assembly Assembly;

/* What conditional assembly can know of a symbol. */
typedef struct {
    char type;
    bool has_length;
    bool has_scale;
    int32_t length;
    int32_t scale;
} Attributes;

#define UNDEFINED_ATTRIBUTES ((Attributes){.type = 'U'})

typedef struct {
    Assembly *assembly; /* that each is given */

    /* The operands of ICTL and ISEQ are expressions. Puts the values of up to `most` over the
     * defaults in `columns`. False after an error. */
    bool (*read_columns)(Assembly *as, const Source *source, int32_t *columns, size_t most);

    /* T', L', S' and I' need the operands of the statement that defines a symbol. It is silent. */
    Attributes (*attributes_of)(Assembly *as, const Source *definition);

    /* &SYSECT is the name of the current section, which is NULL if it has none. */
    const Identifier *(*section_name)(const Assembly *as);

    /* A macro call that cannot be made still gives its name to the current location, so that the
     * uses of the name draw no errors. */
    void (*name_location)(Assembly *as, Identifier *name);
} Feedback;
