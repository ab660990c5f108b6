/* The state of one assembly. The stages, in order:
 *   source/    cards become statements with fields
 *   macro/     conditional assembly and macro calls generate ordinary statements, and each goes
 *              at once to the first pass
 *   syntax/    operands become trees
 *   assembly/  the first pass gives each statement a place, and the second its bytes
 *   listing/   prints it all */
#pragma once

#include "asm360/asm360.h"
#include "asm360/assembly/address.h"
#include "asm360/assembly/forecast.h"
#include "asm360/assembly/literal.h"
#include "asm360/assembly/section.h"
#include "asm360/assembly/symbols.h"
#include "asm360/language/identifier.h"
#include "asm360/language/operation.h"
#include "asm360/language/statement.h"
#include "asm360/macro/processor.h"
#include "asm360/report/later.h"
#include "asm360/report/messages.h"
#include "asm360/source/fields.h"
#include "asm360/source/library.h"
#include "lib/base/names.h"

struct Assembler {
    const Asm360Options *options;
    Diag *diag;
    Module *module;
    Listing *listing; /* NULL if none is wanted */
    const uint8_t *to_ebcdic;
    const uint8_t *to_latin1;

    Arena arena;   /* lasts as long as the assembly */
    Arena scratch; /* lasts for one statement */
    Names names;
    Buffer spelling; /* a name being put in upper case */
    Library library;
    Fields fields;
    void *operand_scanner;
    Processor processor;

    Here here;
    VECTOR(Message) faults;
    bool quiet;     /* looking ahead: faults are not recorded */
    bool advisable; /* the last fault was recorded, so it can take a remedy */
    bool failed;    /* there has been an error */
    bool ended;     /* no more statements are wanted */
    bool stopped;   /* a limit was passed, and nothing more is done */
    uint64_t steps;
    uint64_t most_steps;
    uint32_t source_count;
    bool has_synonyms; /* OPSYN has changed what some operation code means */

    Statement *first_statement;
    Statement *last_statement;
    uint32_t statement_count;
    bool second_pass;
    Sections sections;
    Symbols symbols;
    Forecast *forecast;
    Later later;
    Literals literals;
    Usings usings;
    PrintState print;
    VECTOR(PrintState) pushed_prints;
    Buffer data;       /* the bytes of the constant being encoded */
    size_t text_bytes; /* of all constants so far */
};

/* In the few cases where IBM's assemblers differ, source for System/370 gets XF's result. */
static inline bool follows_xf(const Assembler *as) {
    return as->options->arch >= S360_ARCH_370;
}
