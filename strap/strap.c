/* Reads the source, assembles it, and writes all of the outputs or none. */
#include "strap/strap.h"

#include <stdlib.h>

#include "lib/base/file.h"
#include "lib/base/path.h"
#include "lib/media/outputs.h"
#include "lib/media/recognise.h"
#include "strap/language/mnemonics.h"
#include "strap/listing/listing.h"
#include "strap/output/cards.h"
#include "strap/output/image.h"
#include "strap/output/source_map.h"
#include "strap/syntax/parse.h"

static bool make_program(const Job *job, const Assembly *assembly, Buffer *program, Diag *diag) {
    if (job->format == FORMAT_BIN) {
        image_write(assembly, program);
        return true;
    }
    Deck deck = {0};
    bool good = cards_punch(assembly, &deck, diag) &&
                deck_encode(&deck, job->source, &(DeckOptions){.format = DECK_CBN}, program, diag);
    deck_free(&deck);
    return good;
}

static void assemble(const Job *job, Assembly *assembly, const char *output, Diag *diag) {
    Buffer program = {0};
    Buffer listing = {0};
    Buffer symbols = {0};
    bool good = assembly_run(assembly, &job->channels, diag) &&
                make_program(job, assembly, &program, diag) &&
                (!job->symbols || symbol_file_write(assembly, &symbols, diag));
    if (job->listing)
        listing_write(assembly, &listing);
    Output outputs[] = {{job->listing, &listing}, {output, &program}, {job->symbols, &symbols}};
    file_write_all(outputs, good ? COUNT_OF(outputs) : 1, diag);
    buffer_free(&program);
    buffer_free(&listing);
    buffer_free(&symbols);
}

static bool check_paths(const Job *job, const char *output, Diag *diag) {
    const PlannedOutput outputs[] = {{output, OUTPUT_OF_PROGRAM},
                                     {job->listing, OUTPUT_OF_REPORT},
                                     {job->symbols, OUTPUT_OF_PROGRAM}};
    return outputs_check(outputs, COUNT_OF(outputs), &job->source, 1, diag) &&
           file_check_binary_output(output, diag) &&
           (!job->symbols || file_check_binary_output(job->symbols, diag));
}

static bool check_kind(const char *path, const Buffer *bytes, Diag *diag) {
    ContentKind kind = recognise(bytes->bytes, bytes->size);
    return kind >= HOLDS_NUMBERED || !recognise_refuse(kind, path, "STRAP source", diag);
}

void job_run(const Job *job, Diag *diag) {
    char *default_output =
        path_default_output(job->source, job->format == FORMAT_BIN ? ".bin" : ".deck");
    const char *output = job->output ? job->output : default_output;
    Names mnemonics = {0};
    mnemonics_build(&mnemonics);
    Assembly assembly = {.mnemonics = &mnemonics, .warnings = job->warnings};
    Buffer bytes = {0};
    bool is_read = check_paths(job, output, diag) && file_read(job->source, &bytes, diag) &&
                   check_kind(job->source, &bytes, diag) &&
                   read_source(&assembly.source, job->source, &bytes, job->text, diag);
    buffer_free(&bytes);
    if (is_read)
        assemble(job, &assembly, output, diag);
    assembly_free(&assembly);
    names_free(&mnemonics);
    free(default_output);
}
