/* The event clock. */
#include <criterion/criterion.h>

#include "emu/core/machine/clock.h"
#include "tests/support/random.h"

Test(clock, events_come_by_time_and_then_in_the_order_scheduled) {
    Random random = {1};
    Clock clock = {0};
    for (uint32_t i = 0; i < 500; i++)
        clock_schedule(&clock, random_below(&random, 40), i, 0);
    clock.now = 40;
    Event before = {0};
    Event event;
    uint32_t taken = 0;
    for (; clock_take_due(&clock, &event); taken++, before = event) {
        cr_assert(taken == 0 || event.due > before.due ||
                  (event.due == before.due && event.target > before.target));
    }
    cr_assert_eq(taken, 500);
    cr_assert_eq(clock_next_due(&clock), NEVER);
    clock_free(&clock);
}

Test(clock, an_event_waits_for_its_time) {
    Clock clock = {.now = 100};
    Event event;
    clock_schedule(&clock, 5, 7, 9);
    clock_schedule(&clock, NEVER, 8, 0);
    clock.now = 104;
    cr_assert_not(clock_take_due(&clock, &event));
    clock.now = 105;
    cr_assert(clock_take_due(&clock, &event));
    cr_assert(event.target == 7 && event.kind == 9);
    cr_assert_eq(clock_next_due(&clock), NEVER);
    clock_free(&clock);
}

Test(clock, cancels_one_kind_or_a_whole_target) {
    Clock clock = {0};
    clock_schedule(&clock, 1, 1, 1);
    clock_schedule(&clock, 2, 1, 2);
    clock_schedule(&clock, 3, 2, 1);
    clock_cancel(&clock, 1, 1);
    cr_assert_eq(clock_next_due(&clock), 2);
    clock_cancel_target(&clock, 1);
    cr_assert_eq(clock_next_due(&clock), 3);
    clock_free(&clock);
}
