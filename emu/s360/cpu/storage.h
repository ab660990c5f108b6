/* Main storage with its protection keys, and the record of which bytes have been decoded as
 * instructions. Anyone may read `bytes`; every change goes through a function here. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "emu/s360/cpu/op.h"

/* Each key protects one block. A key byte is laid out as SSK takes it. */
enum {
    STORAGE_BLOCK_SHIFT = 11,
    STORAGE_BLOCK_SIZE = 1 << STORAGE_BLOCK_SHIFT,
    STORAGE_KEY_BITS = 0xF8,
    STORAGE_KEY_SHIFT = 4,
    STORAGE_FETCH_PROTECTED = 0x08,
};

/* Spare bytes after storage, so that a short operand can be read in one wide load. */
enum { STORAGE_PADDING = 16 };

/* The direction of a reference to storage. */
typedef enum { STORAGE_FETCH, STORAGE_STORE } StorageAccess;

/* Consecutive blocks that have one key. An empty run has the size 0. */
typedef struct {
    uint32_t start, size;
    uint8_t key;
} KeyRun;

/* Main storage. */
typedef struct {
    uint8_t *bytes;
    uint32_t size;            /* a whole number of blocks, 16M at most */
    uint8_t *keys;            /* one for each block */
    uint32_t fetch_protected; /* how many blocks are */
    KeyRun last_run;          /* as storage_find_run left it, until a key changes */
    uint8_t *is_code;         /* for each byte, whether an entry of `ops` may depend on it */
    uint8_t *volatile_turns;  /* for each halfword, how much longer its entry stays volatile */
    Op *ops;                  /* for each halfword, the instruction decoded there, if any */
} Storage;

/* Makes storage of `size` bytes, all zero and with zero keys. */
void storage_init(Storage *storage, uint32_t size);

/* Releases it. */
void storage_free(Storage *storage);

/* How many of `length` bytes from `address` upward exist and are open to `key` (0 to 15). If that
 * is too few, the next byte is either at or beyond `size`, or protected. */
uint32_t storage_reach(const Storage *storage, uint32_t address, uint32_t length, uint8_t key,
                       StorageAccess access);

/* Sets `last_run` to the longest run that holds `address`. */
void storage_find_run(Storage *storage, uint32_t address);

/* Stores bytes, which must all exist, without regard to keys, and forgets any instruction that was
 * decoded from them. Channels, loaders and debuggers store this way. */
void storage_write(Storage *storage, uint32_t address, const uint8_t *bytes, uint32_t length);

/* Sets the key byte of the block that holds `address`. */
void storage_set_key(Storage *storage, uint32_t address, uint8_t key_byte);

/* Forgets every instruction that was decoded from these bytes. */
void storage_forget_code(Storage *storage, uint32_t address, uint32_t length);

/* Forgets every instruction. */
void storage_forget_all_code(Storage *storage);
