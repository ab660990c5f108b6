/* Keeps cells in pages, so that a small deck costs little wherever it loads. */
#include "punch/trace/cells.h"

#include <stdlib.h>

#include "lib/base/memory.h"

enum { PAGE_COUNT = S360_STORAGE_LIMIT / CELLS_A_PAGE };

Cell *cell_at(Cells *storage, uint32_t address) {
    address &= S360_ADDRESS_MASK;
    if (!storage->pages)
        storage->pages = memory_new(PAGE_COUNT, sizeof *storage->pages);
    Cell **page = &storage->pages[address / CELLS_A_PAGE];
    if (!*page) {
        *page = memory_new(CELLS_A_PAGE, sizeof **page);
        VECTOR_PUSH(&storage->in_use, *page);
    }
    return &(*page)[address % CELLS_A_PAGE];
}

bool cells_read(Cells *storage, uint32_t address, uint8_t *bytes, uint32_t length) {
    bool loaded = true;
    for (uint32_t i = 0; i < length; i++) {
        const Cell *cell = cell_at(storage, address + i);
        bytes[i] = cell->byte;
        loaded = loaded && (cell->flags & CELL_LOADED);
    }
    return loaded;
}

bool cells_any(Cells *storage, uint32_t address, uint32_t length, uint8_t flag) {
    for (uint32_t i = 0; i < length; i++)
        if (cell_at(storage, address + i)->flags & flag)
            return true;
    return false;
}

void cells_mark(Cells *storage, uint32_t address, uint32_t length, uint8_t flag) {
    for (uint32_t i = 0; i < length; i++)
        cell_at(storage, address + i)->flags |= flag;
}

void cells_free(Cells *storage) {
    VECTOR_EACH (page, &storage->in_use)
        free(*page);
    VECTOR_FREE(&storage->in_use);
    free(storage->pages);
    storage->pages = NULL;
}
