/* What a machine tells the GDB server about itself. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* One register of GDB's architecture. */
typedef struct {
    const char *feature; /* the part of the target description that holds it */
    const char *name;
    const char *type;
    uint8_t bits;
} GdbRegister;

/* A machine as GDB knows it. Register numbers run from 0 to register_count - 1. */
typedef struct {
    const char *architecture;
    size_t register_count;
    GdbRegister (*describe)(size_t number);
    uint64_t (*get)(const void *machine, size_t number);
    void (*set)(void *machine, size_t number, uint64_t value);
} GdbTarget;
