/* Seeded tests over random instructions, numbers and programs. */
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "lib/isa/i7030_disassemble.h"
#include "lib/isa/i7030_mnemonic.h"
#include "lib/media/strap_card.h"
#include "strap/language/mnemonics.h"
#include "strap/output/cards.h"
#include "tests/support/random.h"
#include "tests/unit/strap/rig.h"

/* Random bits, with the class bits of each format about as likely as those of the others. */
static uint64_t random_instruction(Random *random) {
    uint64_t bits = random_next(random);
    while (random_below(random, 3) == 0)
        bits &= random_next(random);
    bits &= ~(low_bits(random_below(random, 7)) << 4);
    if (random_below(random, 2) == 0)
        return bits << 32;
    return (bits & ~(UINT64_C(0xF0) << 32)) | UINT64_C(0x80) << 32;
}

Test(properties, a_disassembled_instruction_assembles_to_the_same_bits) {
    enum { COUNT = 40000 };
    Random random = {7030};
    bool seen[I7030_OPERATION_COUNT] = {false};
    Buffer source = {0};
    char text[I7030_TEXT_SIZE];
    for (size_t i = 0; i < COUNT; i++) {
        uint64_t bits = random_instruction(&random);
        seen[i7030_decode(bits).operation] = true;
        i7030_disassemble(bits, text);
        buffer_printf(&source, "         %s\n", text);
    }
    Rig rig;
    rig_open(&rig, buffer_text(&source));
    cr_assert(rig.succeeded, "%.500s", buffer_text(&rig.messages));
    random = (Random){7030};
    for (uint32_t i = 0, address = rig.assembly.first_origin; i < COUNT; i++) {
        uint64_t bits = random_instruction(&random);
        uint32_t length = i7030_disassemble(bits, text);
        if (image_bits(&rig.image, address, length) != bits >> (64 - length))
            cr_assert_fail("%016jX is not %s", (uintmax_t)bits, text);
        address += length;
    }
    for (I7030Operation operation = 0; operation < I7030_OPERATION_COUNT; operation++)
        cr_expect(seen[operation], "%s was not tried", I7030_OPERATION_TABLE[operation].title);
    rig_close(&rig);
    buffer_free(&source);
}

Test(properties, no_spelling_takes_the_place_of_another) {
    Names table = {0};
    mnemonics_build(&table);
    for (I7030Operation operation = 1; operation < I7030_OPERATION_COUNT; operation++) {
        for (uint32_t number = 0; number < i7030_variant_count(operation); number++) {
            I7030Instruction wanted = i7030_variant(operation, number);
            char text[I7030_MNEMONIC_SIZE];
            i7030_mnemonic(&wanted, text);
            const Mnemonic *found = mnemonic_find(&table, text, strlen(text));
            bool is_float = i7030_format(operation) == I7030_FORMAT_FLOAT;
            cr_assert(found->kind == KIND_INSTRUCTION &&
                          i7030_encode(is_float ? &found->floating : &found->other) ==
                              i7030_encode(&wanted),
                      "%s", text);
        }
    }
    names_free(&table);
}

Test(properties, floating_point_is_what_the_c_library_gets_by_truncation) {
    enum { COUNT = 3000 };
    Random random = {48};
    double values[COUNT];
    Buffer source = {0};
    cr_assert_eq(fesetround(FE_TOWARDZERO), 0);
    for (size_t i = 0; i < COUNT; i++) {
        size_t start = source.size + strlen(" DD(N),");
        buffer_printf(&source, " DD(N),%u.%09uE%d\n", random_below(&random, 99999) + 1,
                      random_below(&random, 1000000000), (int)random_below(&random, 600) - 300);
        values[i] = strtod(buffer_text(&source) + start, NULL);
    }
    Rig rig;
    rig_open(&rig, buffer_text(&source));
    for (uint32_t i = 0; i < COUNT; i++) {
        int exponent = 0;
        uint64_t fraction = (uint64_t)ldexp(frexp(values[i], &exponent), 48);
        uint64_t word =
            (uint64_t)abs(exponent) << 53 | (uint64_t)(exponent < 0) << 52 | fraction << 4;
        cr_assert_eq(image_bits(&rig.image, rig.assembly.first_origin + 64 * i, 64), word, "%g",
                     values[i]);
    }
    rig_close(&rig);
    buffer_free(&source);
}

static void add_random_statement(Random *random, Buffer *source) {
    uint32_t length = random_below(random, 64) + 1;
    switch (random_below(random, 150)) {
    case 0: buffer_printf(source, " SLC,40.%u\n", random_below(random, 4000)); break;
    case 1: buffer_printf(source, " DR(BU,%u),%u\n", length, random_below(random, 9)); break;
    case 2: buffer_printf(source, " DRZ(BU,%u),%u\n", length, random_below(random, 9)); break;
    case 3: buffer_add_text(source, length % 2 ? " DRZ(N),1\n" : " DR(N),0\n"); break;
    case 4: buffer_add_text(source, length % 4 ? " PUNNOR\n" : " PUNORG\n"); break;
    case 5: buffer_add_text(source, length % 4 ? " PUNID,A\n" : " NOPUN\n"); break;
    case 6: buffer_add_text(source, " XW,$,1,2; VF,-$\n"); break;
    default: buffer_printf(source, " DD(BU,%u),%ju\n", length, (uintmax_t)random_next(random));
    }
}

static void store_bit(uint8_t *storage, uint32_t address, bool bit) {
    storage[address / 8] =
        (storage[address / 8] & ~(0x80 >> address % 8)) | bit << (7 - address % 8);
}

/* Returns how many flow cards there were. */
static size_t load(const Deck *deck, uint8_t *storage) {
    size_t flow_cards = 0;
    uint32_t next = 0;
    for (size_t i = 0; i < deck->count; i++) {
        StrapCard card = strap_card_read(&deck->cards[i]);
        cr_assert(card.checksum != 0 && !strap_card_fault(&deck->cards[i]) &&
                  card.sequence == i + 1);
        uint32_t address = strap_card_place(&card, &next);
        uint32_t gap_start = card.gap_follows ? address + card.bit_count : card.address;
        for (uint32_t bit = 0; bit < card.bit_count; bit++)
            store_bit(storage, address + bit,
                      strap_card_bits(&deck->cards[i], strap_card_data_start(card.kind) + bit, 1));
        for (uint32_t bit = 0; card.zeroes_gap && bit < card.gap; bit++)
            store_bit(storage, gap_start + bit, false);
        flow_cards += card.kind == STRAP_CARD_FLOW;
    }
    return flow_cards;
}

Test(properties, the_cards_load_the_image) {
    Random random = {736};
    size_t flow_cards = 0;
    for (size_t round = 0; round < 60; round++) {
        Buffer source = {0};
        for (size_t i = 0; i < 200; i++)
            add_random_statement(&random, &source);
        Rig rig;
        Deck deck = {0};
        uint8_t storage[8192] = {0};
        rig_open(&rig, buffer_text(&source));
        cr_assert(cards_punch(&rig.assembly, &deck, &(Diag){0}));
        flow_cards += load(&deck, storage);
        cr_assert(rig.image.size == 0 || memcmp(storage, rig.image.bytes, rig.image.size) == 0,
                  "%s", buffer_text(&source));
        deck_free(&deck);
        rig_close(&rig);
        buffer_free(&source);
    }
    cr_assert_gt(flow_cards, 0);
}
