/* The two-way visitor of machine state. */
#include <criterion/criterion.h>
#include <string.h>

#include "emu/core/machine/clock.h"
#include "tests/support/random.h"

typedef struct {
    uint64_t number;
    uint8_t bytes[1500];
    uint64_t words[150];
    Buffer text;
    Clock clock;
} State;

static void visit(State *state, Snapshot *snapshot) {
    snapshot_u64(snapshot, &state->number);
    snapshot_bytes(snapshot, state->bytes, sizeof state->bytes);
    snapshot_words(snapshot, state->words, COUNT_OF(state->words));
    snapshot_buffer(snapshot, &state->text);
    clock_snapshot(&state->clock, snapshot);
}

static void fill(State *state, Random *random) {
    *state = (State){.number = random_next(random) >> random_below(random, 64)};
    random_fill(random, state->bytes + random_below(random, 1400), 100);
    state->words[random_below(random, 150)] = random_next(random);
    buffer_fill(&state->text, 'x', 1 + random_below(random, 20));
    clock_schedule(&state->clock, random_next(random), 1, random_below(random, 9));
}

static void release(State *state) {
    buffer_free(&state->text);
    clock_free(&state->clock);
}

Test(snapshot, loading_replaces_any_state_with_the_saved_one) {
    Random random = {2};
    for (uint32_t turn = 0; turn < 200; turn++) {
        State saved;
        State loaded;
        fill(&saved, &random);
        fill(&loaded, &random);
        Buffer data = {0};
        visit(&saved, &(Snapshot){.data = &data});
        Snapshot snapshot = {.loading = true, .data = &data};
        visit(&loaded, &snapshot);
        cr_assert(!snapshot.damaged && snapshot.position == data.size);
        cr_assert_eq(loaded.number, saved.number);
        cr_assert_arr_eq(loaded.bytes, saved.bytes, sizeof saved.bytes);
        cr_assert_arr_eq(loaded.words, saved.words, sizeof saved.words);
        cr_assert_str_eq(buffer_text(&loaded.text), buffer_text(&saved.text));
        cr_assert_arr_eq(loaded.clock.events, saved.clock.events, sizeof(Event));
        release(&saved);
        release(&loaded);
        buffer_free(&data);
    }
}

Test(snapshot, data_cut_short_anywhere_is_damaged) {
    Random random = {3};
    State state;
    fill(&state, &random);
    Buffer data = {0};
    visit(&state, &(Snapshot){.data = &data});
    while (data.size-- > 0) {
        Snapshot snapshot = {.loading = true, .data = &data};
        visit(&state, &snapshot);
        cr_assert(snapshot.damaged);
    }
    release(&state);
    buffer_free(&data);
}

Test(snapshot, a_value_out_of_range_loads_as_zero) {
    Buffer data = {0};
    snapshot_number(&(Snapshot){.data = &data}, 300, UINT64_MAX);
    cr_assert_arr_eq(data.bytes, "\xAC\x02", 2);
    Snapshot snapshot = {.loading = true, .data = &data};
    cr_assert_eq(snapshot_number(&snapshot, 5, 299), 0);
    cr_assert(snapshot.damaged);
    snapshot = (Snapshot){.loading = true, .data = &data};
    cr_assert_eq(snapshot_count(&snapshot, 0), 0);
    cr_assert(snapshot.damaged);
    buffer_free(&data);
}
