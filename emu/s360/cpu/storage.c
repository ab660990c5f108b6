/* Main storage: keys, stores from outside the CPU, and forgetting decoded instructions. */
#include "emu/s360/cpu/storage.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/memory.h"

/* For how many executions an instruction that has been stored into is not kept decoded. */
enum { VOLATILE_TURNS = 200 };

static void make_code_tables(Storage *storage) {
    storage->is_code = memory_new(storage->size + STORAGE_PADDING, 1);
    storage->volatile_turns = memory_new(storage->size / 2, 1);
    storage->ops = memory_new(storage->size / 2 + 1, sizeof(Op));
}

static void free_code_tables(Storage *storage) {
    free(storage->is_code);
    free(storage->volatile_turns);
    free(storage->ops);
}

void storage_init(Storage *storage, uint32_t size) {
    *storage = (Storage){
        .bytes = memory_new(size + STORAGE_PADDING, 1),
        .size = size,
        .keys = memory_new(size / STORAGE_BLOCK_SIZE, 1),
    };
    make_code_tables(storage);
}

void storage_free(Storage *storage) {
    free(storage->bytes);
    free(storage->keys);
    free_code_tables(storage);
    *storage = (Storage){0};
}

static bool block_is_open(uint8_t key_byte, uint8_t key, StorageAccess access) {
    return key == 0 || key == key_byte >> STORAGE_KEY_SHIFT ||
           (access == STORAGE_FETCH && (key_byte & STORAGE_FETCH_PROTECTED) == 0);
}

uint32_t storage_reach(const Storage *storage, uint32_t address, uint32_t length, uint8_t key,
                       StorageAccess access) {
    uint32_t end = address;
    while (end - address < length && end < storage->size &&
           block_is_open(storage->keys[end / STORAGE_BLOCK_SIZE], key, access))
        end += STORAGE_BLOCK_SIZE - end % STORAGE_BLOCK_SIZE;
    return end - address < length ? end - address : length;
}

void storage_find_run(Storage *storage, uint32_t address) {
    uint32_t first = address / STORAGE_BLOCK_SIZE;
    uint32_t end = first + 1;
    uint8_t key = storage->keys[first] >> STORAGE_KEY_SHIFT;
    while (first > 0 && storage->keys[first - 1] >> STORAGE_KEY_SHIFT == key)
        first--;
    while (end < storage->size / STORAGE_BLOCK_SIZE &&
           storage->keys[end] >> STORAGE_KEY_SHIFT == key)
        end++;
    storage->last_run =
        (KeyRun){first * STORAGE_BLOCK_SIZE, (end - first) * STORAGE_BLOCK_SIZE, key};
}

void storage_write(Storage *storage, uint32_t address, const uint8_t *bytes, uint32_t length) {
    if (length == 0)
        return;
    memmove(storage->bytes + address, bytes, length);
    if (memchr(storage->is_code + address, true, length))
        storage_forget_code(storage, address, length);
}

void storage_set_key(Storage *storage, uint32_t address, uint8_t key_byte) {
    uint8_t *key = &storage->keys[address / STORAGE_BLOCK_SIZE];
    storage->fetch_protected -= (*key & STORAGE_FETCH_PROTECTED) != 0;
    storage->last_run = (KeyRun){0};
    *key = key_byte & STORAGE_KEY_BITS;
    storage->fetch_protected += (*key & STORAGE_FETCH_PROTECTED) != 0;
}

void storage_forget_code(Storage *storage, uint32_t address, uint32_t length) {
    uint32_t first = address < OP_REACH ? 0 : (address - OP_REACH + 2) / 2;
    for (uint32_t halfword = first; halfword * 2 < address + length; halfword++) {
        Op *op = &storage->ops[halfword];
        if (op->handler == HANDLER_DECODE || op->handler == HANDLER_VOLATILE)
            continue;
        bool is_hit = halfword * 2 + op_length(op) > address;
        op->handler = is_hit ? HANDLER_VOLATILE : HANDLER_DECODE;
        storage->volatile_turns[halfword] = VOLATILE_TURNS;
    }
    memset(storage->is_code + address, false, length);
}

void storage_forget_all_code(Storage *storage) {
    free_code_tables(storage);
    make_code_tables(storage);
}
