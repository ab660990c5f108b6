/* From source to a running machine through the tools' entry headers alone. This program is linked
 * without libelf, libdw, cairo, jansson and libedit, and while a test runs no file can be opened.
 */
#include <criterion/criterion.h>
#include <string.h>
#include <sys/resource.h>

#include "asm360/asm360.h"
#include "emu/i7030/emu7030.h"
#include "emu/s360/emu360.h"
#include "linker/link360.h"
#include "punch/punch.h"
#include "strap/strap.h"

#define SOURCE(path, text)                                                                         \
    { path, text, sizeof(text) - 1 }

static const MemoryFile FILES[] = {
    SOURCE("macros/doio.mac", "         MACRO\n"
                              "&L       DOIO  &UNIT,&CCW\n"
                              "&L       LA    1,&CCW\n"
                              "         ST    1,72\n"
                              "         SIO   &UNIT\n"
                              "         TIO   &UNIT\n"
                              "         BC    7,*-4\n"
                              "         MEND\n"),
    SOURCE("main.asm", "MAIN     CSECT\n"
                       "         ENTRY LINE\n"
                       "         BALR  12,0\n"
                       "         USING *,12\n"
                       "         DOIO  X'01F',ASK\n"
                       "         L     15,=V(DOUBLE)\n"
                       "         BALR  14,15\n"
                       "         DOIO  X'00E',SAY\n"
                       "         LPSW  STOP\n"
                       "ASK      CCW   X'0A',LINE,X'20',3\n"
                       "SAY      CCW   X'09',LINE,X'20',3\n"
                       "STOP     DC    X'0002000000000000'\n"
                       "LINE     DC    C'000'\n"
                       "         END   MAIN\n"),
    SOURCE("double.asm", "DOUBLE   CSECT\n"
                         "         EXTRN LINE\n"
                         "         USING *,15\n"
                         "         L     2,=A(LINE)\n"
                         "         PACK  WORK,0(3,2)\n"
                         "         AP    WORK,WORK\n"
                         "         UNPK  0(3,2),WORK\n"
                         "         OI    2(2),X'F0'\n"
                         "         BR    14\n"
                         "WORK     DS    PL2\n"
                         "         END\n"),
    SOURCE("slip.asm", "         LR    1,2\n"
                       "         LR    1,NOWHERE\n"
                       "         END\n"),
    SOURCE("hello.strap", "         SLC,64.0\n"
                          "START    W(SEOP),$PRT,LINE\n"
                          "         BEW,$\n"
                          "LINE     CW(CR),TEXT,1,0\n"
                          "TEXT     DD(BU,8),0\n"
                          "   (IQS*)DD(BU,8,8),STRETCH*\n"
                          "         END,START\n"),
    SOURCE("count.strap", "         SLC,64.0\n"
                          "START    V+I,$1,1.0\n"
                          "         B,START\n"
                          "         END,START\n"),
    SOURCE("wild.strap", "         SLC,64.0\n"
                         "START    B,5.0\n"
                         "         END,START\n"),
};

static struct rlimit open_files;
static MemoryFiles memory;
static DiagLog messages;
static Diag diag;
static Deck deck;
static SourceMap map;
static Emulator *emulator;

static void begin(void) {
    getrlimit(RLIMIT_NOFILE, &open_files);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, open_files.rlim_max});
    memory = memory_files(FILES, COUNT_OF(FILES));
    diag = (Diag){.log = &messages};
}

/* Criterion polls its own descriptors to report, which the limit would forbid. */
static void allow_files(void) {
    setrlimit(RLIMIT_NOFILE, &open_files);
}

static void end(void) {
    if (emulator)
        emulator_close(emulator);
    deck_free(&deck);
    source_map_free(&map);
    diag_log_free(&messages);
}

TestSuite(in_memory, .fini = end);

static const MemoryFile *file_named(const char *path) {
    const MemoryFile *file = FILES;
    while (strcmp(file->path, path) != 0)
        file++;
    return file;
}

static bool assemble(Asm360Result *result, const char *path) {
    const Asm360Options options = {.files = &memory.system,
                                   .folders = (const char *[]){"macros"},
                                   .folder_count = 1,
                                   .wants_debugging = true};
    const MemoryFile *file = file_named(path);
    return asm360_assemble(result, path, file->bytes, file->size, &options, &diag);
}

static EmulatorJob job_of(RunOptions options) {
    return (EmulatorJob){options, &deck, 1, &map, .files = &memory.system};
}

/* The program reads three digits from the console, and prints twice their value. */
static void load_doubler(RunOptions options) {
    Asm360Result first = {0}, second = {0};
    Link360Result linked = {0};
    Program program = {0};
    const Link360Object objects[] = {{.name = "main", .module = &first.module},
                                     {.name = "double", .module = &second.module}};
    if (assemble(&first, "main.asm") && assemble(&second, "double.asm") &&
        link360_link(&linked, objects, 2, &(Link360Options){.origin = {true, 0x1000}}, &diag) &&
        program_from_module(&program, &linked.module, &diag) &&
        punch_ipl(&program, &(PunchIplOptions){.name = "main"}, &deck, &diag)) {
        source_map_from_module(&map, &linked.module);
        EmulatorJob job = job_of(options);
        emulator = emu360_open(&job, &diag);
    }
    program_free(&program);
    link360_result_free(&linked);
    asm360_result_free(&first);
    asm360_result_free(&second);
}

static void load_strap(const char *path) {
    StrapResult result = {0};
    const MemoryFile *file = file_named(path);
    if (strap_assemble(&result, path, file->bytes, file->size, &(StrapOptions){.wants_map = true},
                       &diag) &&
        punch_ipl_7030(&result.cards, &(PunchIplOptions){.name = path}, &deck, &diag)) {
        map = result.map;
        result.map = (SourceMap){0};
        EmulatorJob job = job_of((RunOptions){0});
        emulator = emu7030_open(&job, &diag);
    }
    strap_result_free(&result);
}

static EmulatorState run_on(void) {
    EmulatorState state = emulator ? EMULATOR_RUNNING : EMULATOR_ENDED;
    while (state == EMULATOR_RUNNING)
        state = emulator_advance(emulator);
    return state;
}

/* Returns whether the machine asked for the line until it came, and then ended. */
static bool answer(const char *line) {
    if (run_on() != EMULATOR_WANTS_LINE || emulator_advance(emulator) != EMULATOR_WANTS_LINE)
        return false;
    emulator_reply(emulator, line);
    return run_on() == EMULATOR_ENDED;
}

static bool wrote(OutputId output, const char *text) {
    Buffer copy = {0};
    buffer_add(&copy, emulator_output(emulator, output)->bytes,
               emulator_output(emulator, output)->size);
    bool found = strstr(buffer_text(&copy), text) != NULL;
    buffer_free(&copy);
    return found;
}

static const DiagMessage *first_error(void) {
    VECTOR_EACH (message, &messages.messages)
        if (message->severity == SEVERITY_ERROR)
            return message;
    return NULL;
}

Test(in_memory, two_modules_and_a_macro_become_a_running_system_360) {
    begin();
    load_doubler((RunOptions){0});
    bool answered = answer("123");
    allow_files();
    cr_assert(answered);
    cr_assert_null(first_error());
    cr_assert(wrote(OUTPUT_PRINTER, "246\n"));
    cr_assert_eq(emulator_end(emulator).stop, STOP_WAIT);
    cr_assert_eq(emulator_end(emulator).status, STATUS_OK);
}

Test(in_memory, a_failure_has_its_source_line) {
    begin();
    load_doubler((RunOptions){0});
    bool answered = answer("1.3"); /* a full stop is X'4B', and B is no digit */
    allow_files();
    cr_assert(answered);
    cr_assert_eq(emulator_end(emulator).status, STATUS_FAILED);
    const DiagMessage *error = first_error();
    cr_assert_not_null(strstr(error->text, "data exception"));
    cr_assert_str_eq(error->place.file, "double.asm");
    cr_assert_eq(error->place.line, 6);
    cr_assert_str_eq(error->place.text, "         AP    WORK,WORK");
    cr_assert_not_null(strstr(VECTOR_LAST(&messages.messages).text, "double.asm:5  PACK"));
    cr_assert_not(emulator_operate(emulator, &(Action){.kind = ACTION_REQUEST}));
}

Test(in_memory, a_trace_makes_no_difference_to_the_run) {
    EmulatorEnd ends[2];
    for (size_t traced = 0; traced < COUNT_OF(ends); traced++) {
        begin();
        load_doubler((RunOptions){.traces = traced ? TRACE_INSTRUCTIONS : 0});
        bool answered = answer("450");
        allow_files();
        cr_assert(answered && wrote(OUTPUT_PRINTER, "900\n"));
        cr_assert_eq(wrote(OUTPUT_TRACE, "double.asm:6  AP"), traced);
        ends[traced] = emulator_end(emulator);
        end();
        emulator = NULL;
    }
    cr_assert(ends[0].instructions == ends[1].instructions && ends[0].time == ends[1].time);
}

Test(in_memory, an_endless_program_gives_control_back) {
    begin();
    load_strap("count.strap");
    bool goes_on = true;
    for (size_t slice = 0; slice < 5; slice++)
        goes_on = goes_on && emulator_advance(emulator) == EMULATOR_RUNNING;
    allow_files();
    cr_assert(goes_on);
}

Test(in_memory, the_load_key_starts_a_machine_that_has_stopped) {
    begin();
    load_strap("hello.strap");
    run_on();
    Buffer cards = {0};
    deck_encode(&deck, "again", &(DeckOptions){.format = DECK_CBN}, &cards, &diag);
    const MemoryFile again = {"again.deck", cards.bytes, cards.size};
    memory = memory_files(&again, 1);
    bool pressed = emulator_operate(emulator, &(Action){ACTION_LOAD, .text = "again.deck"}) &&
                   emulator_operate(emulator, &(Action){.kind = ACTION_IPL});
    run_on();
    buffer_free(&cards);
    allow_files();
    cr_assert(pressed && wrote(OUTPUT_PRINTER, "STRETCH\nSTRETCH\n"));
}

Test(in_memory, a_mistake_in_the_source_is_data_with_a_place) {
    begin();
    Asm360Result result = {0};
    bool assembled = assemble(&result, "slip.asm");
    asm360_result_free(&result);
    allow_files();
    cr_assert_not(assembled);
    cr_assert(first_error()->place.line == 2 && first_error()->place.column == 18);
}

Test(in_memory, strap_becomes_a_running_7030) {
    begin();
    load_strap("hello.strap");
    run_on();
    allow_files();
    cr_assert_null(first_error());
    cr_assert(wrote(OUTPUT_PRINTER, "STRETCH\n"));
    cr_assert_eq(emulator_end(emulator).status, STATUS_OK);
}

Test(in_memory, a_failure_of_the_7030_has_its_source_line) {
    begin();
    load_strap("wild.strap");
    run_on();
    allow_files();
    cr_assert_eq(emulator_end(emulator).status, STATUS_FAILED);
    cr_assert_str_eq(first_error()->place.text, "START    B,5.0");
}
