/* The methods of the two-card programmer: one read, two reads from one card by data chaining, or
 * two cards by command chaining. */
#include "punch/ipl/direct.h"

#include <string.h>

static const Extent SECOND_CCW = {LOCATION_IPL_CCW2, IPL_RECORD_SIZE};

/* The two parts of an image, in the order in which they are read. */
typedef struct {
    Extent first;
    Extent second;
} Parts;

/* What one read must cover, when the IPL card carries locations 16-23. */
static Extent single_read(const Image *image) {
    Extent below = image_hull(image, (Extent){0, SECOND_CCW.start});
    Extent above = image_hull(image, (Extent){SECOND_CCW.end, ALL_STORAGE.end});
    if (extent_length(below) == 0)
        return above;
    return extent_length(above) == 0 ? below : (Extent){below.start, above.end};
}

/* Divides the image at an address above the IPL CCWs. A part that overlays them is read last. */
static Parts divide(const Image *image, uint32_t address) {
    Extent low = image_hull(image, (Extent){0, address});
    Extent high = image_hull(image, (Extent){address, ALL_STORAGE.end});
    return low.start < IPL_RECORD_SIZE ? (Parts){high, low} : (Parts){low, high};
}

static Parts divide_at_widest_gap(const Image *image) {
    const Extent *extents = image->extents.items;
    uint32_t address = ALL_STORAGE.end;
    uint32_t widest = 0;
    for (size_t index = 1; index < image->extents.count; index++) {
        uint32_t gap = extents[index].start - extents[index - 1].end;
        if (gap > widest && extents[index].start >= IPL_RECORD_SIZE) {
            widest = gap;
            address = extents[index].start;
        }
    }
    return divide(image, address);
}

static uint32_t past_one_card(uint32_t length) {
    return length > CARD_COLUMNS ? length - CARD_COLUMNS : 0;
}

uint32_t direct_excess(const Image *image, size_t cards) {
    if (cards == 1)
        return image_bytes_within(image, ALL_STORAGE) - image_bytes_within(image, SECOND_CCW);
    Parts parts = divide_at_widest_gap(image);
    uint32_t scattered = extent_length(parts.first) + extent_length(parts.second);
    uint32_t whole = extent_length(single_read(image));
    return past_one_card(MIN(whole, scattered));
}

static void load_with_one_read(const Image *image, Extent extent, Records *records) {
    uint8_t *card = records_add(records, image->psw, PSW_SIZE);
    if (extent_length(image_hull(image, SECOND_CCW)) > 0)
        memcpy(card + SECOND_CCW.start, image->storage + SECOND_CCW.start, CCW_SIZE);
    if (extent_length(extent) == 0) {
        Ccw no_operation = {.command = CCW_CONTROL, .flags = CCW_SLI, .count = 1};
        ccw_encode(no_operation, card + LOCATION_IPL_CCW1);
        return;
    }
    ccw_encode(read_into(extent, 0), card + LOCATION_IPL_CCW1);
    records_add(records, image->storage + extent.start, extent_length(extent));
}

static void load_with_two_reads(const Image *image, Parts parts, uint8_t chaining,
                                Records *records) {
    uint8_t *card = records_add(records, image->psw, PSW_SIZE);
    ccw_encode(read_into(parts.first, chaining), card + LOCATION_IPL_CCW1);
    ccw_encode(read_into(parts.second, 0), card + LOCATION_IPL_CCW2);

    card = records_add(records, image->storage + parts.first.start, extent_length(parts.first));
    const uint8_t *second = image->storage + parts.second.start;
    if (chaining == CCW_CHAIN_DATA)
        memcpy(card + extent_length(parts.first), second, extent_length(parts.second));
    else
        records_add(records, second, extent_length(parts.second));
}

bool load_directly(const Image *image, Records *records) {
    Extent whole = single_read(image);
    Parts halves = divide(image, image_hull(image, ALL_STORAGE).start + CARD_COLUMNS);
    if (extent_length(whole) <= CARD_COLUMNS)
        load_with_one_read(image, whole, records);
    else if (direct_excess(image, 2) == 0)
        load_with_two_reads(image, divide_at_widest_gap(image), CCW_CHAIN_DATA, records);
    else if (MAX(extent_length(halves.first), extent_length(halves.second)) <= CARD_COLUMNS)
        load_with_two_reads(image, halves, CCW_CHAIN_COMMAND, records);
    else
        return false;
    return true;
}
