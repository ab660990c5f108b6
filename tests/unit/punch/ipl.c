/* Any program, punched and loaded, leaves its bytes in storage. The judge is the plain channel
 * below, which shares no code with punch's checks. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/isa/s360_words.h"
#include "punch/ipl/s360.h"
#include "tests/support/random.h"

enum { STORAGE = 0x10000, UNTOUCHED = 0xA5 };

typedef struct {
    Program program;
    uint8_t bytes[STORAGE];
    bool defined[STORAGE];
    uint8_t storage[STORAGE];
} Trial;

static void add_range(Trial *trial, uint32_t address, uint32_t length) {
    Program *program = &trial->program;
    if (program->ranges.count == 0)
        program->low = address;
    VECTOR_PUSH(&program->ranges, (ProgramRange){address, length, trial->bytes + address});
    memset(trial->defined + address, true, length);
    program->high = address + length;
    program->entry = address + address % 2;
    program->has_entry = true;
}

static Ccw next_ccw(const uint8_t *storage, uint32_t *location) {
    Ccw ccw = ccw_decode(storage + *location);
    if (ccw.command == CCW_TIC) {
        *location = ccw.address;
        ccw = ccw_decode(storage + *location);
    }
    cr_assert(*location % 8 == 0 && ccw.count > 0 && (ccw.flags & CCW_SLI));
    *location += 8;
    return ccw;
}

static void load(const Records *records, uint8_t *storage) {
    memset(storage, UNTOUCHED, STORAGE);
    Ccw ccw = {.command = CCW_READ, .flags = CCW_CHAIN_COMMAND, .count = 24};
    uint32_t location = 8;
    size_t record = 0, used = 0;
    while (ccw.command != CCW_CONTROL) {
        cr_assert(ccw.command == CCW_READ && record < records->starts.count);
        cr_assert(used + ccw.count <= records_length(records, record));
        cr_assert(ccw.address + ccw.count <= STORAGE);
        memcpy(storage + ccw.address, records->bytes.bytes + records->starts.items[record] + used,
               ccw.count);
        used = ccw.flags & CCW_CHAIN_DATA ? used + ccw.count : 0;
        record += used == 0;
        if (!(ccw.flags & (CCW_CHAIN_DATA | CCW_CHAIN_COMMAND)))
            break;
        ccw = next_ccw(storage, &location);
    }
    cr_assert_eq(record, records->starts.count);
}

/* Punches, loads and compares. Returns the number of records. */
static size_t punch_and_load(Trial *trial, Medium medium) {
    Records records = {.medium = medium};
    PunchIplOptions options = {.name = "trial", .unchecked = true};
    cr_assert(ipl_s360(&trial->program, &options, &records, &(Diag){0}));
    load(&records, trial->storage);
    size_t wrong = 0, strays = 0;
    for (uint32_t address = 8; address < MIN(trial->program.high + 400, STORAGE); address++) {
        uint8_t byte = trial->storage[address];
        wrong += trial->defined[address] && byte != trial->bytes[address];
        bool is_stray = !trial->defined[address] && address >= 24 && byte != UNTOUCHED && byte != 0;
        strays += is_stray;
        wrong += is_stray && address >= LOCATION_CSW && address < 0x90;
    }
    cr_assert_eq(wrong, 0);
    cr_assert_leq(strays, 80, "more than the loader lies outside the program");
    cr_assert_eq(psw_decode(trial->storage).address, trial->program.entry);
    size_t count = records.starts.count;
    records_free(&records);
    return count;
}

static Trial *new_trial(Random *random) {
    Trial *trial = calloc(1, sizeof *trial);
    random_fill(random, trial->bytes, 0x3000);
    return trial;
}

static void free_trial(Trial *trial) {
    VECTOR_FREE(&trial->program.ranges);
    free(trial);
}

Test(ipl, any_program_is_loaded_exactly) {
    static const uint32_t SIZES[] = {4, 12, 40, 90, 400};
    Random random = {5};
    for (uint32_t round = 0; round < 1500; round++) {
        Trial *trial = new_trial(&random);
        uint32_t length = SIZES[random_below(&random, 5)], gap = SIZES[random_below(&random, 5)];
        uint32_t address = 8 + random_below(&random, SIZES[random_below(&random, 5)]);
        for (uint32_t ranges = 1 + random_below(&random, round % 3 ? 3 : 14); ranges; ranges--) {
            add_range(trial, address, 1 + random_below(&random, length));
            address = trial->program.high + 1 + random_below(&random, gap);
        }
        punch_and_load(trial, MEDIUM_CARDS);
        punch_and_load(trial, MEDIUM_TAPE);
        free_trial(trial);
    }
}

Test(ipl, each_method_takes_as_few_cards_as_it_should) {
    static const struct {
        uint32_t ranges[3][2];
        size_t cards;
    } CASES[] = {
        {{{16, 8}}, 1},
        {{{0x48, 80}}, 2},                         /* one read */
        {{{0x48, 4}, {0x140, 76}}, 2},             /* data chaining */
        {{{16, 8}, {0x48, 80}}, 2},                /* columns 17-24 */
        {{{16, 88}}, 2},                           /* the same, in one piece */
        {{{0x48, 4}, {0x50, 24}, {0x400, 48}}, 2}, /* a gap punched as filling */
        {{{0x48, 81}}, 3},
        {{{0x48, 160}}, 3},                         /* command chaining */
        {{{16, 70}, {0x1000, 80}}, 3},              /* the second read overlays its own CCW */
        {{{0x48, 4}, {0x200, 70}, {0x400, 50}}, 3}, /* the short loader */
        {{{0x200, 161}}, 4},
        {{{0x200, 3 * 80 - 2 * 8}}, 4},
        {{{0x200, 3 * 80 - 2 * 8 + 1}}, 5},
        {{{0x200, 6 * 80 - 5 * 8}}, 7},
        {{{0x200, 6 * 80 - 5 * 8 + 1}}, 8},
        {{{32, 161}}, 5}, /* the old PSWs are the program's */
        {{{0x200, 9 * 80}}, 11},
        {{{0x200, 9 * 80 + 1}}, 13},
    };
    Random random = {6};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Trial *trial = new_trial(&random);
        for (size_t range = 0; range < 3 && CASES[i].ranges[range][1]; range++)
            add_range(trial, CASES[i].ranges[range][0], CASES[i].ranges[range][1]);
        cr_assert_eq(punch_and_load(trial, MEDIUM_CARDS), CASES[i].cards, "case %zu", i);
        free_trial(trial);
    }
}

Test(ipl, a_program_that_fills_storage_needs_no_more) {
    Random random = {7};
    const uint32_t starts[] = {LOCATION_CSW, 0x200, STORAGE - 1000};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Trial *trial = new_trial(&random);
        add_range(trial, starts[i], STORAGE - starts[i]);
        punch_and_load(trial, MEDIUM_CARDS);
        cr_assert_leq(punch_and_load(trial, MEDIUM_TAPE), 4);
        free_trial(trial);
    }
}
