/* The listing, in the layout of IBM's Assembler XF. The second pass notes what each statement
 * comes to, then has it listed. The notes do nothing when no listing is wanted. */
#pragma once

#include "asm360/language/limits.h"
#include "lib/base/buffer.h"

/* Starts a listing that is written to `out`. */
Listing *listing_new(Assembler *as, Buffer *out);

/* After the first pass: prints the external symbol dictionary. */
void listing_begin(Assembler *as);

/* Notes bytes that the statement puts out at the location counter. */
void listing_note_bytes(Assembler *as, const uint8_t *bytes, size_t count);

/* Notes that the statement's location is shown, even with no bytes; or instead an entry point. */
void listing_note_location(Assembler *as);
void listing_note_entry(Assembler *as, uint32_t address);

/* Notes the value for the column ADDR1 or ADDR2. */
void listing_note_address(Assembler *as, uint32_t column, int32_t address);

/* Notes that the statement is PRINT, is TITLE, or leaves so many lines blank. */
void listing_note_control(Assembler *as);
void listing_note_title(Assembler *as, Slice title);
void listing_note_space(Assembler *as, uint32_t lines);

/* Prints a statement with what has been noted. */
void listing_statement(Assembler *as, const Statement *statement);

/* Prints the relocation dictionary, the cross-references and the diagnostics. */
void listing_finish(Assembler *as);
