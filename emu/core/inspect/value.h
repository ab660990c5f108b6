/* Registers and fields, and their values as users write and read them. */
#pragma once

#include "emu/core/inspect/step.h"
#include "emu/core/inspect/symbols.h"
#include "emu/core/script/tokens.h"

/* A register, or else a place in storage. */
typedef struct {
    bool is_register;
    size_t index;
    Location location;
} Target;

/* Finds what a word names, or reports why not. A register hides a symbol of the same name. */
bool value_find(Session *session, const Word *name, Target *target);

/* Finds a place that is in storage, or reports why not. */
bool value_locate(Session *session, const Word *name, Location *location);

/* The offset of a location's first byte. */
uint32_t value_offset(const Session *session, Location location);

/* How many bytes storage has from a location on. */
uint32_t value_room(const Session *session, Location location);

/* How many bytes a location's field has, as far as storage goes; a word, if it is no field. */
uint32_t value_size(const Session *session, Location location);

/* Reads a number that fits a register, or reports why not. */
bool value_for_register(Session *session, size_t index, const Word *word, uint64_t *number);

/* Appends the bytes that a word stands for at a location, or reports why not. */
bool value_for_storage(Session *session, Location location, const Word *word, Buffer *bytes);

/* Appends a register in hexadecimal. */
void value_add_register(const Session *session, size_t index, Buffer *text);

/* Appends `size` bytes of storage as X'C1C2'. */
void value_add_bytes(const Session *session, uint32_t offset, uint32_t size, Buffer *text);

/* Appends one item of a field by its declared type. False, with nothing added, if it has none. */
bool value_add_item(const Session *session, const MapSymbol *field, uint32_t item, Buffer *text);

/* Appends all the registers, several to a line. */
void value_add_registers(const Session *session, Buffer *text);
