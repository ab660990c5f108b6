/* Fields of storage in words and numbers, by the types that strap gives to symbols. */
#pragma once

#include "emu/i7030/cpu/cpu.h"
#include "lib/base/buffer.h"

/* From 1 to 64 bits at a bit address, right-aligned. */
uint64_t field_peek(const Cpu *cpu, uint32_t address, uint32_t length);

/* Appends the value of a floating-point word, in decimal. */
void field_describe_float(uint64_t word, Buffer *text);

/* Appends the value, count and refill of an index word. */
void field_describe_index(uint64_t word, Buffer *text);

/* Appends the value of a field of `length` bits. False if its type is not one of data. */
bool field_describe(const Cpu *cpu, uint32_t address, const char *type, uint32_t length,
                    Buffer *text);

/* Fills the `size` bytes of a field with a number. False if it does not fit. */
bool field_from_number(const char *type, uint32_t size, int64_t number, uint8_t *bytes);
