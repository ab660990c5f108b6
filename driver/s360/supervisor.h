/* Writes the source of one program's supervisor: what it is to provide, and its tables. The code is
 * in share/supervisor. */
#pragma once

#include <time.h>

#include "driver/s360/reels.h"

typedef struct {
    const Survey *program; /* as linked */
    const Job *job;
    const Reels *reels;
    const Arguments *emulator; /* its options, for the addresses of the devices */
    struct tm date;
} Generation;

/* Appends the source. */
void supervisor_write(const Generation *generation, Buffer *source);

/* The first address past the program that the supervisor leaves free. */
uint32_t supervisor_free_address(const Survey *program);
