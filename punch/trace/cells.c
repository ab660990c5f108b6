/* Keeps cells in pages, so that a small deck costs little wherever it loads. */
#include "punch/trace/cells.h"

#include <stdlib.h>

#include "lib/base/memory.h"

enum { PAGE_COUNT = S360_STORAGE_LIMIT / STORAGE_PAGE_SIZE };

Cell *storage_cell(Storage *storage, uint32_t address) {
    address &= S360_ADDRESS_MASK;
    if (!storage->pages)
        storage->pages = memory_new(PAGE_COUNT, sizeof *storage->pages);
    Cell **page = &storage->pages[address / STORAGE_PAGE_SIZE];
    if (!*page) {
        *page = memory_new(STORAGE_PAGE_SIZE, sizeof **page);
        VECTOR_PUSH(&storage->in_use, *page);
    }
    return &(*page)[address % STORAGE_PAGE_SIZE];
}

bool storage_read(Storage *storage, uint32_t address, uint8_t *bytes, uint32_t length) {
    bool loaded = true;
    for (uint32_t i = 0; i < length; i++) {
        const Cell *cell = storage_cell(storage, address + i);
        bytes[i] = cell->byte;
        loaded = loaded && (cell->flags & CELL_LOADED);
    }
    return loaded;
}

bool storage_any(Storage *storage, uint32_t address, uint32_t length, uint8_t flag) {
    for (uint32_t i = 0; i < length; i++)
        if (storage_cell(storage, address + i)->flags & flag)
            return true;
    return false;
}

void storage_mark(Storage *storage, uint32_t address, uint32_t length, uint8_t flag) {
    for (uint32_t i = 0; i < length; i++)
        storage_cell(storage, address + i)->flags |= flag;
}

void storage_free(Storage *storage) {
    VECTOR_EACH (page, &storage->in_use)
        free(*page);
    VECTOR_FREE(&storage->in_use);
    free(storage->pages);
    storage->pages = NULL;
}
