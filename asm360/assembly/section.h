/* Sections and external symbols: everything that an address can be relative to. */
#pragma once

#include "asm360/assembly/symbols.h"
#include "lib/object/module.h"

typedef enum {
    SECTION_CONTROL,
    SECTION_DUMMY,
    SECTION_COMMON,
    SECTION_EXTERNAL,
    SECTION_WEAK,
    SECTION_PSEUDO, /* an external dummy section, from DXD */
    SECTION_ENTRY,  /* no section, but it has a place among them in the dictionary */
} SectionKind;

struct Section {
    const Identifier *name; /* NULL if it has none */
    SectionKind kind;
    Statement *statement; /* that first named it */
    uint32_t at;          /* where in that statement */
    uint32_t origin;
    uint32_t location;
    uint32_t length;
    uint32_t surplus;   /* that the length has beyond the last statement, as XF's would */
    uint32_t alignment; /* of an external dummy section */
    ItemIndex item;     /* in the module, after the first pass */
    bool is_listed;     /* it is in the external symbol dictionary */
};

typedef struct {
    VECTOR(Section *) dictionary; /* the external symbol dictionary, in order */
    Section *current;
    Section *first; /* the first control section */
    Section *unnamed[SECTION_COMMON + 1];
} Sections;

/* Makes a section for the current statement. All but dummy sections go into the dictionary. */
Section *section_new(Assembler *as, const Identifier *name, SectionKind kind);

/* Puts a section into the dictionary, if it is not there. */
void section_list(Assembler *as, Section *section);

/* Begins or resumes the section of that kind and name, which may be NULL. */
void section_enter(Assembler *as, Identifier *name, SectionKind kind);

/* Begins the unnamed control section. */
void section_start_unnamed(Assembler *as);

/* Moves the location counter forward. False, after an error, if it would pass the limit. */
bool section_advance(Assembler *as, uint64_t bytes);

/* The external reference of that name, as a V constant uses it. */
Section *section_reference(Assembler *as, Identifier *name);

/* A section's name for messages. */
const char *section_title(const Section *section);

/* After the first pass: gives each section its address, and the module its dictionary. */
void section_place_all(Assembler *as);

/* Records the relocations, if any, of a value stored in the current section. The model gives
 * their kind, length and offset in the section. False after an error at position `at`. */
bool section_relocate(Assembler *as, Value value, Relocation model, uint32_t at);

/* After the second pass: puts the relocations in the order in which IBM punched them. */
void section_sort_relocations(Assembler *as);
