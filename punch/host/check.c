/* punch check: says whether a deck or tape will load. */
#include <inttypes.h>
#include <string.h>

#include "lib/base/file.h"
#include "punch/trace/trace.h"
#include "punch/host/task.h"
#include "punch/trace/i7030.h"

static const Command CHECK = {
    .name = "punch check",
    .operands = "DECK",
    .summary = "Follows the IPL of a deck or tape, and the channel programs that it loads, and\n"
               "reports each fault with its card and column.\n",
    .examples = "  punch check lister.deck\n",
};

/* Begins the line that says that a file is sound. */
static Buffer begin_summary(const char *path) {
    Buffer summary = {0};
    buffer_printf(&summary, "%s: ", strcmp(path, "-") == 0 ? "<stdin>" : path);
    return summary;
}

static void write_summary(Buffer *summary, Diag *diag) {
    buffer_end_line(summary);
    command_write(NULL, summary, false, diag);
    buffer_free(summary);
}

static void summarize(const Trace *trace) {
    Buffer summary = begin_summary(trace->name);
    Medium medium = trace->records->medium;
    size_t read = trace->records_read, rest = trace->records->starts.count - read;
    buffer_printf(&summary, "the IPL reads %zu %s%s", read, medium_record_name(medium),
                  PLURAL(read));
    if (trace->is_loaded)
        buffer_printf(&summary, " and %s at %06" PRIX32,
                      trace->psw.amwp & PSW_WAIT ? "waits" : "starts", trace->psw.address);
    if (rest > 0)
        buffer_printf(&summary, ", which leaves %zu %s", rest,
                      medium == MEDIUM_TAPE ? "before the tape mark" : "in the hopper");
    write_summary(&summary, trace->diag);
}

static void check_s360(const Records *records, const char *path, Diag *diag) {
    Trace trace = {.records = records, .name = path, .diag = diag};
    if (trace_run(&trace))
        summarize(&trace);
    else if (records->medium == MEDIUM_CARDS && !trace_is_ipl(&trace))
        diag_remedy(diag, "this is no IPL card; `punch ipl` makes a deck that loads itself");
    trace_free(&trace);
}

static void check_deck(const Deck *deck, const char *path, Diag *diag) {
    if (!i7030_deck_recognize(deck)) {
        Records cards = records_from_deck(deck);
        check_s360(&cards, path, diag);
        records_free(&cards);
    } else if (i7030_deck_check(deck, path, diag)) {
        Buffer summary = begin_summary(path);
        buffer_printf(&summary, "%zu sound card%s for the 7030", deck->count, PLURAL(deck->count));
        write_summary(&summary, diag);
    }
}

static void check(const char *path, const DeckOptions *options, Diag *diag) {
    Buffer content = {0};
    Records blocks = {0};
    Deck deck = {0};
    if (file_read(path, &content, diag)) {
        if (options->format == DECK_BY_CONTENT && records_from_tape(&blocks, &content))
            check_s360(&blocks, path, diag);
        else if (command_decode_deck(&deck, path, &content, options, diag))
            check_deck(&deck, path, diag);
    }
    deck_free(&deck);
    records_free(&blocks);
    buffer_free(&content);
}

Status check_command(char *const *words, Diag *diag) {
    DeckOptions options = {0};
    OptionGroup groups[] = {{DECK_OPTIONS, &options}, {TEXT_OPTIONS, &options.text}, {0}};
    Arguments operands = {0};
    if (options_read(&CHECK, groups, words, &operands, diag))
        check(operands.items[0], &options, diag);
    VECTOR_FREE(&operands);
    return diag_status(diag);
}
