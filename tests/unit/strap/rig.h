/* Assembles STRAP source in memory, and checks the bits and the marks that come of it. */
#pragma once

#include <criterion/criterion.h>

#include "strap/assembly/assembly.h"

/* A finished assembly. */
typedef struct {
    SourceProgram program;
    Assembly assembly;
    uint32_t error_count;
    bool succeeded;
    Buffer messages;
    Buffer image;
} Rig;

/* Most cases leave out their marks. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

/* Some source, and what must come of it. */
typedef struct {
    const char *source;
    /* The first statements that fill storage, as fields "WIDTH:VALUE" with values as in C. */
    const char *bits;
    const char *marks; /* of all the statements together; NULL for none */
} Case;

/* Assembles the source with an END after it. The rig must not move afterwards. */
void rig_open(Rig *rig, const char *source);
void rig_close(Rig *rig);

/* Up to 64 bits of an image. */
uint64_t image_bits(const Buffer *image, uint32_t address, uint32_t count);

/* Checks that each case assembles to its bits, with its marks. */
void check_cases(const Case *cases, size_t count);
#define CHECK_CASES(...)                                                                           \
    do {                                                                                           \
        static const Case cases[] = {__VA_ARGS__};                                                 \
        check_cases(cases, COUNT_OF(cases));                                                       \
    } while (0)

/* Checks that two sources assemble to the same storage, which is not empty. */
void check_same(const char *source, const char *other);

/* Checks that a source is refused with a message that holds `wanted`. */
void check_refused(const char *source, const char *wanted);

/* Bits that many cases share. */
#define FULL_WORD " 4:8 4:0 "        /* the end of the first half of a full word, with no index */
#define LOAD_UNSIGNED " 3:4 6:5 4:0" /* bits 51 to 63 of an unsigned binary L */
#define LOAD_FLOAT " 2:0 5:1 2:2 "   /* bits 19 to 27 of a floating-point L */
