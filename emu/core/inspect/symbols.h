/* Addresses in the programmer's terms: labels, source lines and their text. Everything here also
 * works with no source map, on bare addresses. */
#pragma once

#include "emu/core/machine/inspector.h"
#include "lib/media/text.h"
#include "lib/object/program.h"
#include "lib/object/source_map.h"

/* A source file, read when it is first shown. */
typedef struct {
    const char *name; /* as in the map */
    TextFile text;
} SourceFile;

/* Set `inspector` and leave the rest zero for a run with no source map. */
typedef struct {
    const Inspector *inspector;
    const char *path;
    TextOptions options;
    SourceMap map;
    Program program; /* if the file has the program's text too */
    VECTOR(SourceFile *) sources;
} Symbols;

/* A place in storage that the user has named. */
typedef struct {
    uint32_t address;
    const MapSymbol *field; /* if it was named by a symbol alone */
} Location;

/* Reads the source map in an ELF file, or reports why not. */
bool symbols_read(Symbols *symbols, const char *path, TextOptions options, Diag *diag);

/* Reads LABEL, LABEL+N, LABEL-N, FILE:LINE, :LINE or an address, or reports at `place` why not. */
bool symbols_locate(const Symbols *symbols, const char *text, Place place, Location *location,
                    Diag *diag);

/* The statement that covers an address, or null. */
const MapLine *symbols_line(const Symbols *symbols, uint32_t address);

/* Whether the source has an instruction there. */
bool symbols_is_instruction(const Symbols *symbols, uint32_t address);

/* The text of a source line, or null if it cannot be had. */
const char *symbols_source_text(Symbols *symbols, const char *file, uint32_t line);

/* The source line of an address, for a message; NOWHERE if there is none. */
Place symbols_place(Symbols *symbols, uint32_t address);

/* Appends "000404". */
void symbols_add_address(const Symbols *symbols, uint32_t address, Buffer *text);

/* Appends "LOOP+4", if the address is within the program and has a label before it. */
void symbols_add_label(const Symbols *symbols, uint32_t address, Buffer *text);

/* Appends "000404 (LOOP+4)", or as much of it as is known. */
void symbols_add_name(const Symbols *symbols, uint32_t address, Buffer *text);

/* Appends "000404 (LOOP+4, sum.asm:12)", or as much of it as is known. */
void symbols_add_whereabouts(const Symbols *symbols, uint32_t address, Buffer *text);

/* Appends "sum.asm:12  LOOP A 3,ONE", with runs of blanks closed up, or nothing. */
void symbols_add_statement(Symbols *symbols, uint32_t address, Buffer *text);

/* Releases the map and the sources. */
void symbols_free(Symbols *symbols);
