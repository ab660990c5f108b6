/* Fuzzes the STRAP assembler and all its outputs, with any bytes as source. */
#include "strap/language/mnemonics.h"
#include "strap/listing/listing.h"
#include "strap/output/cards.h"
#include "strap/output/image.h"
#include "strap/syntax/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static Names mnemonics;
    if (mnemonics.all.count == 0)
        mnemonics_build(&mnemonics);
    Buffer source = {0};
    Buffer text = {0};
    Buffer image = {0};
    Deck deck = {0};
    Assembly assembly = {.mnemonics = &mnemonics};
    Diag diag = {.capture = &text};
    buffer_add(&source, bytes, size);
    if (read_source(&assembly.source, "fuzz", &source, (TextOptions){0}, &diag)) {
        if (assembly_run(&assembly, &(Channels){0}, &diag) && cards_punch(&assembly, &deck, &diag))
            image_write(&assembly, &image);
        listing_write(&assembly, &text);
    }
    assembly_free(&assembly);
    deck_free(&deck);
    buffer_free(&image);
    buffer_free(&text);
    buffer_free(&source);
    return 0;
}
