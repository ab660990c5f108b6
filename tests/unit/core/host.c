/* The host's limits, hoppers and checkpoints. */
#include <criterion/criterion.h>

#include "emu/core/host/control.h"

static void assert_written(const Host *host, OutputId output, const char *text) {
    const Buffer *written = host_captured(host, output);
    cr_assert_eq(written->size, strlen(text));
    cr_assert_arr_eq(written->bytes, text, written->size);
}

Test(host, printing_and_typing_share_one_limit) {
    Host *host = host_create(&(Diag){0});
    host->max_lines = 3;
    host_print_line(host, OUTPUT_PRINTER, "1\n", 2);
    host_type(host, "2\n", 2);
    cr_assert_eq(host_stop(host), STOP_NONE);
    host_type(host, "3\n4\n", 4);
    host_print_line(host, OUTPUT_PRINTER, "5\n", 2);
    cr_assert_eq(host_stop(host), STOP_LINE_LIMIT);
    assert_written(host, OUTPUT_PRINTER, "1\n");
    assert_written(host, OUTPUT_CONSOLE, "2\n3\n");
    host_free(host);
}

Test(host, a_run_that_goes_over_old_ground_prints_nothing_twice) {
    Host *host = host_create(&(Diag){0});
    Buffer state = {0};
    host_checkpoint(host, &(Snapshot){.data = &state});
    host_print_line(host, OUTPUT_PRINTER, "A\n", 2);
    host_checkpoint(host, &(Snapshot){.loading = true, .data = &state});
    host_print_line(host, OUTPUT_PRINTER, "A\n", 2);
    host_print_line(host, OUTPUT_PRINTER, "B\n", 2);
    host_checkpoint(host, &(Snapshot){.loading = true, .data = &state});
    host_diverge(host);
    host_print_line(host, OUTPUT_PRINTER, "C\n", 2);
    assert_written(host, OUTPUT_PRINTER, "A\nB\nC\n");
    buffer_free(&state);
    host_free(host);
}

Test(host, a_checkpoint_takes_back_cards_that_were_put_in_front) {
    Host *host = host_create(&(Diag){0});
    Buffer state = {0};
    Card card;
    host_stack_card(host, HOPPER_MAIN, &(Card){{1}});
    host_checkpoint(host, &(Snapshot){.data = &state});
    host_stack_in_front(host, HOPPER_MAIN, &(Card){{2}}, 1);
    cr_assert(host_take_card(host, HOPPER_MAIN, &card) && card.columns[0] == 2);
    cr_assert(host_take_card(host, HOPPER_MAIN, &card) && card.columns[0] == 1);
    cr_assert_not(host_take_card(host, HOPPER_MAIN, &card));
    host_checkpoint(host, &(Snapshot){.loading = true, .data = &state});
    cr_assert_eq(host_cards_left(host, HOPPER_MAIN), 1);
    cr_assert(host_take_card(host, HOPPER_MAIN, &card) && card.columns[0] == 1);
    buffer_free(&state);
    host_free(host);
}
