/* Fuzzes the control statements. */
#include <string.h>

#include "lib/media/codepage.h"
#include "linker/layout/layout.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    PunchedCard card = {0};
    memset(card.columns, EBCDIC_BLANK, OBJECT_CARD_SIZE);
    codepage_to_ebcdic(CODEPAGE_037, card.columns, bytes, MIN(size, OBJECT_CARD_SIZE));
    Diag diag = {0};
    /* At its limit of depth, INCLUDE is parsed but opens no file. */
    Linker linker = {.diag = &diag, .include_depth = INCLUDE_DEPTH_LIMIT};
    statements_obey(&linker, "fuzz", &(PunchedCards){(PunchedCard[]){card, card}, 2, 2}, false);
    linker_free(&linker);
    return 0;
}
