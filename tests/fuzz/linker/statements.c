/* Fuzzes the control statements. */
#include <string.h>

#include "lib/media/codepage.h"
#include "linker/link360.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    PunchedCard card = {0};
    memset(card.columns, EBCDIC_BLANK, OBJECT_CARD_SIZE);
    codepage_to_ebcdic(CODEPAGE_037, card.columns, bytes, MIN(size, OBJECT_CARD_SIZE));
    Module module = {.cards = {(PunchedCard[]){card, card}, 2, 2}};
    Link360Result result;
    link360_link(&result, &(Link360Object){"fuzz", .module = &module}, 1, &(Link360Options){0},
                 &(Diag){0});
    link360_result_free(&result);
    return 0;
}
