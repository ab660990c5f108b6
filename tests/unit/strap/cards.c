/* The columns of binary cards, against the layouts in STRAP-II's manual. */
#include "strap/output/cards.h"

#include <string.h>

#include "tests/unit/strap/rig.h"

/* Each card is given as "COLUMN:HOLES ..." in octal, with "*" if its other columns do not matter,
 * and a "|" after it. */
static void check_deck(const char *source, const char *wanted) {
    Rig rig;
    Deck deck = {0};
    rig_open(&rig, source);
    cr_assert(rig.succeeded && cards_punch(&rig.assembly, &deck, &(Diag){0}));
    size_t number = 0;
    for (const char *at = wanted; *at; at++, number++) {
        cr_assert_lt(number, deck.count, "%s", source);
        Card card = at[strcspn(at, "*|")] == '*' ? deck.cards[number] : (Card){0};
        for (at += strspn(at, " *"); *at != '|'; at += strspn(at, " *")) {
            char *end = NULL;
            size_t column = strtoul(at, &end, 10);
            card.columns[column - 1] = strtoul(end + 1, &end, 8);
            at = end;
        }
        for (size_t i = 0; i < CARD_COLUMNS; i++)
            cr_expect_eq(deck.cards[number].columns[i], card.columns[i], "%s\ncard %zu has %zu:%o",
                         source, number + 1, i + 1, deck.cards[number].columns[i]);
    }
    cr_expect_eq(deck.count, number, "%s", source);
    deck_free(&deck);
    rig_close(&rig);
}

Test(cards, origin_and_branch) {
    check_deck("SLC,64.; B,64.", "1:7 3:1 4:271 5:40 6:1 11:20 12:200| 1:15 3:2 4:20 6:1|");
}

Test(cards, the_checksum_takes_its_carries_back) {
    /* 7 + 1 + 34 + 1 + 17 + 7777 + 7777 is 20062 in octal. */
    check_deck("SLC,64.; DD(BU,28),(16)FFFFFFF",
               "1:7 3:1 4:64 5:34 6:1 10:17 11:7777 12:7777| 1:15 *|");
}

Test(cards, a_flow_card_is_full_and_the_rest_is_an_origin_card) {
    check_deck("SLC,64.; DUPLI,1,48\n DD(BU,32),1",
               "1:7 5:1340 71:1 *| 1:5 3:2 5:0 7:1 71:1 72:0 *| 1:7 5:40 6:1 7:3000 *| 1:15 *|");
    check_deck("PUNORG; SLC,64.; DUPLI,1,48\n DD(BU,32),1",
               "1:7 5:1340 *| 1:7 5:1340 7:1340 *| 1:7 5:140 7:2700 *| 1:15 *|");
}

Test(cards, dr_skips_and_drz_zeroes) {
    check_deck("SLC,64.; DD(BU,4),1; DR(BU,8),3; DRZ(BU),100; DD(BU,4),1; DRZ(BU,1),5",
               "1:7 5:2004 6:1 7:0 9:30 *| 1:7 5:4000 7:34 8:1 9:4400 *|"
               "1:7 5:6004 6:2 7:4434 9:5 *| 1:15 *|");
}

Test(cards, full_cards_have_nothing_but_data) {
    check_deck("PUNFUL; DD(BU,12),1; DR(BU,12),78; DD(BU,24),(8)20003; SLC,99.; DD(BU,1),1",
               "1:1 80:2| 1:3| 1:4000|");
}

Test(cards, tlb_identification_and_sequence) {
    check_deck("PUNID,A 1; NOP; TLB,64.; NOSEQ; NOP; RESEQ; NOP; NOPUN; NOP; PUNNOR",
               "1:7 3:1 73:4400 74:0 75:400 *| 1:15 3:2 6:1 7:0 73:4400 *| 1:7 3:0 *| 1:7 3:1 *|"
               "1:15 3:2 6:0 7:4100 *|");
}
