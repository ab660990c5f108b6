/* The entry header: source in memory gives cards, an image, a listing, a map and messages. */
#include <criterion/criterion.h>
#include <string.h>

#include "strap/strap.h"

enum { WORD = 64, ORIGIN = 100 * WORD };

/* Its data lie below its instructions, so the order of the source is not that of storage. */
static const char PROGRAM[] = "         SLC,101.0\n"
                              "START    BEW,START\n"
                              "         SLC,100.0\n"
                              "UNIT     DD(BU,56),258\n"
                              "         DD(BU,8),0(.7)$PRT\n"
                              "         END,START\n";

static bool assemble(StrapResult *result, const char *source, StrapOptions options, DiagLog *log) {
    return strap_assemble(result, "test.strap", (const uint8_t *)source, strlen(source), &options,
                          &(Diag){.log = log});
}

Test(entry, makes_only_cards_by_default) {
    StrapResult result;
    DiagLog log = {0};
    cr_assert(assemble(&result, PROGRAM, (StrapOptions){0}, &log));
    cr_expect_eq(log.messages.count, 0);
    cr_expect_eq(result.cards.count, 3, "an origin card for each SLC, and a branch card");
    cr_expect_eq(result.image.size + result.listing.size + result.map.lines.count, 0);
    strap_result_free(&result);
    diag_log_free(&log);
}

Test(entry, makes_an_image_with_the_channels_given) {
    StrapChannel printer;
    cr_assert(strap_channel_parse("PRT=40", &printer));
    StrapOptions options = {STRAP_TO_IMAGE, .channels = {&printer, 1, 1}};
    StrapResult result;
    cr_assert(assemble(&result, PROGRAM, options, NULL));
    cr_assert_eq(result.image.size, 102 * 8);
    cr_expect_arr_eq(result.image.bytes + ORIGIN / 8, "\0\0\0\0\0\1\2\50", 8);
    cr_expect_eq(result.cards.count, 0);
    strap_result_free(&result);
}

Test(entry, makes_a_map_that_can_be_searched) {
    StrapResult result;
    cr_assert(assemble(&result, PROGRAM, (StrapOptions){.wants_map = true}, NULL));
    const MapLine *line = source_map_line_at(&result.map, ORIGIN + WORD);
    cr_assert(line);
    cr_expect_eq(line->line, 2);
    cr_expect_str_eq(line->file, "test.strap");
    cr_expect_eq(source_map_line_at(&result.map, ORIGIN)->line, 4);
    cr_expect_str_eq(source_map_symbol_at(&result.map, ORIGIN + 8)->name, "UNIT");
    strap_result_free(&result);
}

Test(entry, gives_messages_in_source_order_and_still_lists) {
    static const char SOURCE[] = "START    B,STRAT\n         XYZZY,1\n         END,START\n";
    StrapResult result;
    DiagLog log = {0};
    cr_assert_not(assemble(&result, SOURCE, (StrapOptions){.wants_listing = true}, &log));
    cr_assert_eq(log.messages.count, 2);
    const DiagMessage *first = &log.messages.items[0];
    cr_expect_eq(first->severity, SEVERITY_ERROR);
    cr_expect_str_eq(first->text, "undefined symbol STRAT");
    cr_expect_str_eq(first->place.file, "test.strap");
    cr_expect(first->place.line == 1 && first->place.column == 12);
    cr_expect(strstr(first->remedy, "did you mean START?"));
    cr_expect_eq(log.messages.items[1].place.line, 2);
    cr_expect(strstr(buffer_text(&result.listing), "XYZZY"));
    cr_expect_eq(result.cards.count, 0);
    strap_result_free(&result);
    diag_log_free(&log);
}

Test(entry, obeys_the_settings_of_warnings) {
    static const struct {
        const char *option;
        size_t messages;
        bool good;
    } CASES[] = {{"all", 1, true}, {"no-M", 0, true}, {"error=M", 1, false}, {"error=V", 1, true}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        StrapOptions options = {0};
        StrapResult result;
        DiagLog log = {0};
        cr_assert(strap_warnings_set(&options.warnings, CASES[i].option));
        cr_expect_eq(assemble(&result, "         DD,1\n         END\n", options, &log),
                     CASES[i].good);
        cr_expect_eq(log.messages.count, CASES[i].messages, "-W%s", CASES[i].option);
        strap_result_free(&result);
        diag_log_free(&log);
    }
}
