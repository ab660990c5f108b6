/* Registers and fields, and their values as users write and read them. */
#pragma once

#include "emu/core/inspect/subject.h"
#include "emu/core/script/tokens.h"

/* A register, or else a place in storage. */
typedef struct {
    bool is_register;
    size_t index;
    Location location;
} Target;

/* Finds what a word names, or reports why not. A register hides a symbol of the same name. */
bool value_find(Subject *subject, const Token *name, Target *target);

/* Finds a place that is in storage, or reports why not. */
bool value_locate(Subject *subject, const Token *name, Location *location);

/* The offset of a location's first byte. */
uint32_t value_offset(const Subject *subject, Location location);

/* How many bytes storage has from a location on. */
uint32_t value_room(const Subject *subject, Location location);

/* How many bytes a location's field has, as far as storage goes; a word, if it is no field. */
uint32_t value_size(const Subject *subject, Location location);

/* Reads a number that fits a register, or reports why not. */
bool value_for_register(Subject *subject, size_t index, const Token *word, uint64_t *number);

/* Appends the bytes that a word stands for at a location, or reports why not. */
bool value_for_storage(Subject *subject, Location location, const Token *word, Buffer *bytes);

/* Appends a register in hexadecimal. */
void value_add_register(const Subject *subject, size_t index, Buffer *text);

/* Appends `size` bytes of storage as X'C1C2'. */
void value_add_bytes(const Subject *subject, uint32_t offset, uint32_t size, Buffer *text);

/* Appends one item of a field by its declared type. False, with nothing added, if it has none. */
bool value_add_item(const Subject *subject, const MapSymbol *field, uint32_t item, Buffer *text);

/* Appends all the registers, several to a line. */
void value_add_registers(const Subject *subject, Buffer *text);
