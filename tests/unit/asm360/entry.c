/* The assembler's entry: source and macros in memory, and messages as data. */
#include <criterion/criterion.h>
#include <string.h>

#include "asm360/asm360.h"

typedef struct {
    Asm360Result result;
    DiagLog log;
} Run;

static void run_free(Run *run) {
    asm360_result_free(&run->result);
    diag_log_free(&run->log);
}

/* Replaces what an earlier run left. */
static bool assemble(Run *run, const char *name, const char *source, Asm360Options options) {
    Diag diag = {.log = &run->log};
    run_free(run);
    return asm360_assemble(&run->result, name, (const uint8_t *)source, strlen(source), &options,
                           &diag);
}

static void expect_text(const Run *run, const char *bytes, size_t size) {
    cr_assert_eq(run->result.module.bytes.size, size);
    cr_assert_arr_eq(run->result.module.bytes.bytes, bytes, size);
}

static const DiagMessage *expect_message(const Run *run, size_t index, Severity severity,
                                         const char *file, uint32_t line) {
    cr_assert_lt(index, run->log.messages.count);
    const DiagMessage *message = &run->log.messages.items[index];
    cr_assert_eq(message->severity, severity);
    cr_assert_str_eq(message->place.file, file);
    cr_assert_eq(message->place.line, line);
    return message;
}

#define TEXT_FILE(path, text)                                                                      \
    { path, text, sizeof(text) - 1 }

static const MemoryFile FILES[] = {
    TEXT_FILE("lib/clear.mac", " MACRO\n CLEAR &R\n SR &R,&R\n MEND\n"),
    TEXT_FILE("lib/Leave.cpy", " BR 14\n"),
    TEXT_FILE("clear.asm", " MACRO\n CLEAR &R\n XR &R,&R\n MEND\n"),
};
static const char *const FOLDERS[] = {".", "lib"};

static Asm360Options finding_in(const MemoryFiles *files) {
    return (Asm360Options){
        .files = &files->system, .folders = FOLDERS, .folder_count = COUNT_OF(FOLDERS)};
}

Test(entry, makes_a_module_with_the_default_options) {
    Run run = {0};
    cr_assert(
        assemble(&run, "a.asm", "MAIN CSECT\n LA 1,5\n BR 14\n END MAIN\n", (Asm360Options){0}));
    expect_text(&run, "\x41\x10\x00\x05\x07\xFE", 6);
    cr_assert_str_eq(run.result.module.items.items[0].name, "MAIN");
    cr_assert(run.result.module.has_entry);
    cr_assert_eq(run.result.listing.size, 0);
    cr_assert_eq(run.log.messages.count, 0);
    run_free(&run);
}

Test(entry, gives_source_lines_when_they_are_wanted) {
    Run run = {0};
    cr_assert(assemble(&run, "a.asm", "* REMARK\n LR 1,2\n\n BR 14\n END\n",
                       (Asm360Options){.wants_debugging = true}));
    Place place = module_place(&run.result.module, 0, 2);
    cr_assert_str_eq(place.file, "a.asm");
    cr_assert_eq(place.line, 4);
    run_free(&run);
}

Test(entry, gives_an_error_its_place_and_remedy_and_still_lists) {
    Run run = {0};
    cr_assert_not(assemble(&run, "a.asm", "TOTAL DC F'1'\n DC A(TOTAK)\n END\n",
                           (Asm360Options){.wants_listing = true}));
    const DiagMessage *error = expect_message(&run, 0, SEVERITY_ERROR, "a.asm", 2);
    cr_assert_str_eq(error->text, "TOTAK is not defined");
    cr_assert_eq(error->place.column, 7);
    cr_assert_eq(error->place.width, 5);
    cr_assert_not_null(strstr(error->remedy, "did you mean TOTAL?"));
    cr_assert_not_null(strstr(buffer_text(&run.result.listing), "*** ERROR ***"));
    run_free(&run);
}

Test(entry, obeys_the_choice_of_warnings) {
    Run run = {0};
    Asm360Options options = {0};
    cr_assert(assemble(&run, "a.asm", " BR 14\n", options));
    expect_message(&run, 0, SEVERITY_WARNING, "a.asm", 1);
    cr_assert(asm360_warnings_set(&options.warnings, "error=missing-end"));
    cr_assert_not(assemble(&run, "a.asm", " BR 14\n", options));
    cr_assert(asm360_warnings_set(&options.warnings, "no-all"));
    cr_assert(assemble(&run, "a.asm", " BR 14\n", options));
    cr_assert_eq(run.log.messages.count, 0);
    cr_assert_not(asm360_warnings_set(&options.warnings, "no-such"));
    run_free(&run);
}

Test(entry, refuses_an_empty_source) {
    Run run = {0};
    cr_assert_not(assemble(&run, "a.asm", "", (Asm360Options){0}));
    cr_assert_str_eq(expect_message(&run, 0, SEVERITY_ERROR, "a.asm", 0)->text,
                     "the file is empty");
    run_free(&run);
}

Test(entry, finds_macros_and_copy_code_in_memory) {
    Run run = {0};
    MemoryFiles files = memory_files(FILES, COUNT_OF(FILES));
    cr_assert(assemble(&run, "a.asm", " CLEAR 3\n COPY LEAVE\n END\n", finding_in(&files)));
    expect_text(&run, "\x17\x33\x07\xFE", 4);
    cr_assert_eq(run.result.module.files.count, 3);
    cr_assert_str_eq(run.result.module.files.items[1], "lib/Leave.cpy");
    cr_assert_str_eq(run.result.module.files.items[2], "clear.asm");
    run_free(&run);
}

/* An editor's text need not be what was last saved under its name. */
Test(entry, never_takes_the_sources_own_file_for_a_macro) {
    Run run = {0};
    MemoryFiles files = memory_files(FILES, COUNT_OF(FILES));
    cr_assert(assemble(&run, "./clear.asm", " CLEAR 3\n END\n", finding_in(&files)));
    expect_text(&run, "\x1B\x33", 2);
    run_free(&run);
}

Test(entry, leads_from_a_call_to_the_error_in_its_macro) {
    Run run = {0};
    MemoryFiles files = memory_files(FILES, 1);
    cr_assert_not(assemble(&run, "a.asm", " LR 1,1\n CLEAR 16\n END\n", finding_in(&files)));
    expect_message(&run, 0, SEVERITY_ERROR, "a.asm", 2);
    expect_message(&run, 1, SEVERITY_NOTE, "lib/clear.mac", 3);
    run_free(&run);
}

Test(entry, finds_no_macro_without_a_file_system) {
    Run run = {0};
    cr_assert_not(assemble(&run, "a.asm", " CLEAR 3\n END\n",
                           (Asm360Options){.folders = FOLDERS, .folder_count = 2}));
    cr_assert_str_eq(expect_message(&run, 0, SEVERITY_ERROR, "a.asm", 1)->text,
                     "CLEAR is not an instruction, and no macro of that name was found");
    run_free(&run);
}

Test(entry, survives_a_system_variable_in_a_keywords_default) {
    Run run = {0};
    cr_assert(assemble(&run, "a.asm", " MACRO\n M &A='&SYSECT.X'\n DC C&A\n MEND\n M\n END\n",
                       (Asm360Options){0}));
    expect_text(&run, "\xE7", 1);
    run_free(&run);
}
