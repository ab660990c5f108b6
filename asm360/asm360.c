/* One assembly from start to finish. */
#include "asm360/asm360.h"

#include "asm360/assembly/assembly.h"
#include "asm360/listing/listing.h"
#include "asm360/macro/actions.h"
#include "asm360/syntax/actions.h"
#include "lib/base/file.h"

static void start(Assembler *as) {
    const CodePage *page = &CODEPAGES[as->options->text.codepage];
    as->most_steps = as->options->most_steps != 0 ? as->options->most_steps : LIMIT_STEPS;
    as->to_ebcdic = page->to_ebcdic;
    as->to_latin1 = page->to_latin1;
    as->fields.scanner = fields_scanner_new();
    as->operand_scanner = operand_scanner_new();
    as->processor.scanner = model_scanner_new();
    as->processor.scope = &as->processor.open_code;
    operation_define_all(as);
    scope_define_system(as);
}

static void finish(Assembler *as) {
    processor_free(&as->processor);
    operand_scanner_free(as->operand_scanner);
    fields_scanner_free(as->fields.scanner);
    asm360_library_free(&as->library);
    asm360_symbols_free(&as->symbols);
    VECTOR_FREE(&as->sections.dictionary);
    VECTOR_FREE(&as->literals.all);
    VECTOR_FREE(&as->literals.uses);
    VECTOR_FREE(&as->usings.pushed);
    VECTOR_FREE(&as->pushed_prints);
    VECTOR_FREE(&as->faults);
    buffer_free(&as->data);
    buffer_free(&as->spelling);
    names_free(&as->names);
    arena_free(&as->scratch);
    arena_free(&as->arena);
}

static bool has_statement(const Source *source) {
    while (source && source->kind != SOURCE_STATEMENT)
        source = source->next;
    return source != NULL;
}

/* Gives each statement and symbol its place in a section. False if there is no program. */
static bool first_pass(Assembler *as, const char *path, const Buffer *contents, Buffer *listing) {
    SourceFile *file = library_add(as, path, contents);
    if (!file)
        return false;
    const Source *program = source_read_program(as, file);
    if (!has_statement(program) && !as->failed) {
        diag_error(as->diag, IN_FILE(file->text.path), "%s",
                   !program ? "the file is empty" : "the file holds only comments");
        return false;
    }
    as->most_steps += (uint64_t)as->source_count * LIMIT_STEPS_PER_SOURCE_LINE;
    if (as->options->wants_listing)
        as->listing = listing_new(as, listing);
    if (!as->stopped)
        processor_run_program(as, program);
    if (!as->ended) {
        as->here.statement = NULL;
        message_warn(as, WARNING_NO_END, 0, "the program has no END statement");
    }
    literal_place_last_pool(as);
    return true;
}

static void second_pass(Assembler *as) {
    section_place_all(as);
    symbol_report_early_uses(as);
    if (as->listing)
        listing_begin(as);
    statement_encode_all(as);
    section_sort_relocations(as);
    later_note(as);
    messages_sort(as);
    if (as->listing)
        listing_finish(as);
    if (as->options->wants_debugging && !as->failed)
        symbol_export_all(as);
    messages_print(as, as->diag);
}

/* The steps of all passes count toward one limit. */
static void assemble_text(Asm360Result *result, const char *path, const Buffer *contents,
                          const Asm360Options *options, Diag *diag) {
    uint32_t errors = diag->errors;
    uint64_t steps = 0;
    Forecast forecast = {0};
    for (bool again = true; again;) {
        Forecast next = {0};
        Assembler as = {.options = options,
                        .diag = diag,
                        .module = &result->module,
                        .forecast = &forecast,
                        .steps = steps};
        module_free(&result->module);
        result->module.origin = module_string(&result->module, path);
        start(&as);
        bool has_program = first_pass(&as, path, contents, &result->listing);
        again = has_program && later_is_allowed(&as) && diag->errors == errors &&
                forecast_revise(&as, &next);
        if (has_program && !again)
            second_pass(&as);
        steps = as.steps;
        finish(&as);
        forecast_free(&forecast);
        forecast = next;
    }
}

bool asm360_assemble(Asm360Result *result, const char *path, const Buffer *contents,
                     const Asm360Options *options, Diag *diag) {
    uint32_t errors = diag->errors;
    Buffer read = {0};
    if (contents || file_read(path, &read, diag))
        assemble_text(result, path, contents ? contents : &read, options, diag);
    buffer_free(&read);
    return diag->errors == errors;
}

void asm360_result_free(Asm360Result *result) {
    module_free(&result->module);
    buffer_free(&result->listing);
}
