/* A whole machine for tests of input-output. The test plays the CPU: it gives I/O instructions,
 * takes interruptions and lets time pass. Bytes are written in hexadecimal, with blanks at will. */
#pragma once

#include <criterion/criterion.h>

#include "emu/s360/machine.h"
#include "lib/base/arena.h"

/* Channel programs go at 500, and so end with a CSW address of 508, 510 and so on. */
enum { IO_PROGRAM = 0x500, READER = 0x00C, PUNCH = 0x00D, PRINT = 0x00E, KEYBOARD = 0x01F };

typedef struct {
    Diag diag;
    Buffer messages;
    Buffer answer; /* what the latest function that returns text returned */
    Arena arena;
    Host *host;
    System360 *system;
} IoRig;

/* Declares `rig`, a machine made from options such as "model 30 tape 180=t.aws device 00D=none",
 * in a scratch folder. A pair "make NAME=HEX" first writes a file. */
#define IO_RIG(options) IoRig *rig __attribute__((cleanup(io_close))) = io_open(options)

IoRig *io_open(const char *options);
void io_close(IoRig **rig);

/* Storage. */
void io_put(IoRig *rig, uint32_t address, const char *hex);
void io_put_text(IoRig *rig, uint32_t address, const char *text);
const char *io_peek(IoRig *rig, uint32_t address, uint32_t length);

/* The instructions, which return their condition codes. io_start stores CCWs and a CAW first. */
uint8_t io_start(IoRig *rig, uint16_t unit, const char *ccws);
uint8_t io_sio(IoRig *rig, uint16_t unit);
uint8_t io_tio(IoRig *rig, uint16_t unit);
uint8_t io_hio(IoRig *rig, uint16_t unit);
uint8_t io_tch(IoRig *rig, uint16_t unit);

/* Takes an interruption from any channel, and returns its device; -1 if none is pending. */
int32_t io_interrupt(IoRig *rig);

/* Lets time pass: so much of it, until an interruption is pending, or until all is still. */
void io_wait(IoRig *rig, Nanoseconds span);
void io_await(IoRig *rig);
void io_settle(IoRig *rig);

/* Runs a channel program to its end, and returns the first CSW with all later status added. */
const char *io_run(IoRig *rig, uint16_t unit, const char *ccws);

/* The device's sense bytes. */
const char *io_sense(IoRig *rig, uint16_t unit, uint32_t length);

/* Stacks cards that read CARD 1, CARD 2 and so on; or one card of these bytes. */
void io_stack(IoRig *rig, uint32_t count);
void io_stack_hex(IoRig *rig, const char *hex);

/* Does what the operator would. */
void io_act(IoRig *rig, ActionKind kind, const char *unit, const char *text);

/* Puts `code` at 400 and runs the CPU from a PSW; or lets it run on. */
Stop io_run_code(IoRig *rig, const char *psw, const char *code);
Stop io_resume(IoRig *rig);

/* What an output has been given; and why the machine stopped. */
const char *io_output(IoRig *rig, OutputId output);
const char *io_explain(IoRig *rig, Stop stop);

/* A file's text or its bytes in hexadecimal. */
const char *io_file(IoRig *rig, const char *path);
const char *io_file_hex(IoRig *rig, const char *path);

/* The time. */
Nanoseconds io_now(const IoRig *rig);

/* Whether two texts are the same but for blanks. */
bool io_same(const char *actual, const char *expected);

#define EXPECT_HEX(actual, expected)                                                               \
    do {                                                                                           \
        const char *got = (actual);                                                                \
        cr_assert(io_same(got, expected), "got %s, expected %s", got, expected);                   \
    } while (0)

#define EXPECT_CSW(expected) EXPECT_HEX(io_peek(rig, LOCATION_CSW, CSW_SIZE), expected)
#define EXPECT_STATUS(expected) EXPECT_HEX(io_peek(rig, LOCATION_CSW + 4, 2), expected)
#define EXPECT_RUN(unit, ccws, csw) EXPECT_HEX(io_run(rig, unit, ccws), csw)
#define EXPECT_AT(address, hex) EXPECT_HEX(io_peek(rig, address, io_length(hex)), hex)
#define EXPECT_SENSE(unit, hex) EXPECT_HEX(io_sense(rig, unit, io_length(hex)), hex)

/* How many bytes some digits spell. */
uint32_t io_length(const char *hex);
