/* Makes a program's deck or tape, and checks the outcome. */
#include "punch/ipl/s360.h"

#include <inttypes.h>

#include "punch/trace/trace.h"
#include "punch/ipl/excess.h"
#include "punch/ipl/methods.h"

/* A program's own CCWs may miss some of it. */
static bool check_all_is_loaded(const Image *image, Trace *trace) {
    VECTOR_EACH (extent, &image->extents) {
        for (uint32_t address = extent->start; address < extent->end; address++) {
            if (storage_any(&trace->storage, address, 1, CELL_LOADED))
                continue;
            diag_error(
                trace->diag, IN_FILE(trace->name),
                "the program has its own IPL CCWs, but they do not load the byte at %06" PRIX32,
                address);
            diag_remedy(trace->diag, "correct them, or leave locations 8-23 to punch");
            return false;
        }
    }
    return true;
}

static bool verify(const Image *image, const IplRequest *request, const Records *records,
                   Diag *diag) {
    bool too_many = request->most_cards && records->starts.count > request->most_cards;
    if (request->unchecked && !too_many && !image->own_ccws)
        return true;
    Diag silent = {0};
    bool is_quiet = request->unchecked || too_many;
    Trace trace = {.records = records,
                   .name = request->name,
                   .diag = is_quiet ? &silent : diag,
                   .data_follows = true};
    bool sound = trace_run(&trace) || is_quiet;
    trace.diag = diag;
    if (too_many)
        excess_report(image, &trace, request->most_cards);
    else if (sound && image->own_ccws && (trace.is_loaded || !is_quiet))
        sound = check_all_is_loaded(image, &trace);
    if (sound && !is_quiet && trace.shortfall.count > 0)
        diag_note(diag, IN_FILE(request->name),
                  "the IPL goes on to read data into %06" PRIX32
                  ": put that behind the %zu %ss of the program",
                  trace.shortfall.first.address, records->starts.count,
                  medium_record_name(records->medium));
    trace_free(&trace);
    return sound && !too_many;
}

bool ipl_build(const Program *program, const IplRequest *request, Records *records, Diag *diag) {
    if (program->ranges.count == 0) {
        diag_error(diag, IN_FILE(request->name), "the program has no instructions or constants");
        return false;
    }
    Image image;
    bool built = image_make(&image, program) && load_image(&image, records);
    if (!built)
        diag_error(diag, IN_FILE(request->name),
                   "the program leaves no room in 16 MB for the 80 bytes of its loader");
    built = built && verify(&image, request, records, diag);
    image_free(&image);
    return built;
}
