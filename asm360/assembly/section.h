/* Sections and external symbols: everything that an address can be relative to. */
#pragma once

#include "asm360/assembly/symbols.h"

typedef struct {
    Messages *messages;
    Arena *arena;
    Symbols *symbols;
    Forecast *forecast;
    Module *module;               /* gets the dictionary and the relocations */
    VECTOR(Section *) dictionary; /* the external symbol dictionary, in order */
    Section *current;
    Section *first; /* the first control section */
    Section *unnamed[SECTION_COMMON + 1];
} Sections;

/* Makes a section for the current statement. All but dummy sections go into the dictionary. */
Section *section_new(Sections *sections, const Identifier *name, SectionKind kind);

/* Puts a section into the dictionary, if it is not there. */
void section_list(Sections *sections, Section *section);

/* Begins or resumes the section of that kind and name, which may be NULL. */
void section_enter(Sections *sections, Identifier *name, SectionKind kind);

/* Begins the unnamed control section. */
void section_start_unnamed(Sections *sections);

/* Moves the location counter forward. False, after an error, if it would pass the limit. */
bool section_advance(Sections *sections, uint64_t bytes);

/* Aligns the location counter and gives the statement that place. */
void section_align(Sections *sections, Statement *statement, uint32_t boundary);

/* The external reference of that name, as a V constant uses it. */
Section *section_reference(Sections *sections, Identifier *name);

/* A section's name for messages. */
const char *section_title(const Section *section);

/* After the first pass: gives each section its address, and the module its dictionary. */
void section_place_all(Sections *sections);

/* Records the relocations, if any, of a value stored in the current section. The model gives
 * their kind, length and offset in the section. False after an error at position `at`. */
bool section_relocate(Sections *sections, Value value, Relocation model, uint32_t at);

/* After the second pass: puts the relocations in the order in which IBM punched them. */
void section_sort_relocations(Sections *sections);
