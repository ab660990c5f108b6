/* Says by how much a program is too long for the cards that it is allowed, and what would help. */
#include "punch/ipl/excess.h"

#include <inttypes.h>

#include "punch/ipl/direct.h"
#include "punch/ipl/methods.h"

/* Whether the bytes of an image that lie below an address load from so many cards. */
static bool fits_below(const Image *image, uint32_t address, size_t cards) {
    Image part = *image;
    part.extents = (Extents){0};
    VECTOR_EACH (extent, &image->extents)
        if (extent->start < address)
            VECTOR_PUSH(&part.extents, (Extent){extent->start, MIN(extent->end, address)});
    Records records = {.medium = MEDIUM_CARDS};
    bool fits = load_image(&part, &records) && records.starts.count <= cards;
    records_free(&records);
    VECTOR_FREE(&part.extents);
    return fits;
}

/* How many bytes must go from the end of an image, found by halving. */
static uint32_t bytes_to_cut(const Image *image, size_t cards) {
    uint32_t fitting = 0;
    uint32_t failing = image_hull(image, ALL_STORAGE).end;
    while (failing - fitting > 1) {
        uint32_t middle = fitting + (failing - fitting) / 2;
        if (fits_below(image, middle, cards))
            fitting = middle;
        else
            failing = middle;
    }
    return image_bytes_within(image, (Extent){fitting, ALL_STORAGE.end});
}

/* How many of the program's bytes lie on the cards after so many. */
static uint32_t bytes_after(const Image *image, const Trace *trace, size_t cards) {
    uint32_t count = 0;
    for (size_t offset = cards * CARD_COLUMNS; offset < trace->records->bytes.size; offset++)
        count += trace->fates[offset].loaded && image_defines(image, trace->fates[offset].address);
    return count;
}

/* The widest stretch between extents that a direct load would have to punch as filling. */
static Extent second_widest_gap(const Image *image) {
    Extent widest = {0}, second = {0};
    for (size_t i = 1; i < image->extents.count; i++) {
        Extent gap = {image->extents.items[i - 1].end, image->extents.items[i].start};
        if (extent_length(gap) > extent_length(widest)) {
            second = widest;
            widest = gap;
        } else if (extent_length(gap) > extent_length(second)) {
            second = gap;
        }
    }
    return second;
}

static void suggest_two_card_savings(const Image *image, uint32_t excess, Diag *diag) {
    Extent gap = second_widest_gap(image);
    if (extent_length(gap) > 0)
        diag_remedy(diag,
                    "close the gap of %" PRIu32 " byte%s at %06" PRIX32
                    ", or put its DS last: an IPL card can load only two areas",
                    extent_length(gap), PLURAL(extent_length(gap)), gap.start);
    /* Moving a CCW also saves the bytes that aligned it. */
    if (!image_defines(image, LOCATION_IPL_CCW2) && excess < 2 * CCW_SIZE)
        diag_remedy(diag, "move eight bytes, such as a CCW, to location 16, where columns 17-24 of "
                          "the IPL card carry them; the rest must then lie in one piece");
}

void excess_report(const Image *image, const Trace *trace, size_t most) {
    Diag *diag = trace->diag;
    uint32_t excess = image->own_ccws ? bytes_after(image, trace, most)
                      : most <= 2     ? direct_excess(image, most)
                                      : bytes_to_cut(image, most);
    diag_error(diag, IN_FILE(trace->name),
               "the program is %" PRIu32 " byte%s too long for %zu card%s", excess, PLURAL(excess),
               most, PLURAL(most));
    if (image->has_starter)
        diag_remedy(diag,
                    "start it higher, as with START X'100': at location 0 it takes %d more "
                    "bytes to put its first eight over the IPL PSW",
                    STARTER_SIZE);
    else if (most == 2 && !image->own_ccws)
        suggest_two_card_savings(image, excess, diag);
    diag_remedy(diag, "shorten it by %" PRIu32 " byte%s, or allow the %zu cards that it takes",
                excess, PLURAL(excess), trace->records->starts.count);
}
