/* Pages and their headings. */
#include "asm360/listing/page.h"

#include "lib/base/utf8.h"

enum { LINES_PER_PAGE = 55, TITLE_COLUMN = 9, STAMP_COLUMN = 97, PAGE_COLUMN = 111 };

void page_begin_part(Listing *listing, const char *heading, uint32_t column, const char *columns) {
    listing->heading = heading;
    listing->heading_column = column;
    listing->columns = columns;
    listing->lines_left = 0;
}

void page_tab(Listing *listing, size_t column) {
    if (listing->line.size < column)
        buffer_fill(&listing->line, ' ', column - listing->line.size);
}

static void begin_page(Listing *listing) {
    const struct tm *date = listing->date;
    Buffer top = {0};
    buffer_printf(&top, "%-*s", TITLE_COLUMN,
                  listing->module->deck_id ? listing->module->deck_id : "");
    if (listing->heading) {
        buffer_pad(&top, listing->heading_column);
        buffer_add_text(&top, listing->heading);
    } else {
        utf8_add_latin1(&top, buffer_text(&listing->title), listing->title.size);
    }
    buffer_pad(&top, PAGE_COLUMN);
    listing->page++;
    buffer_printf(listing->out, "%s%sPAGE %4u\n\n%-*sASM 360  %02d.%02d %02d/%02d/%02d\n\n",
                  listing->page > 1 ? "\f" : "", buffer_text(&top), listing->page, STAMP_COLUMN,
                  listing->columns, date->tm_hour, date->tm_min, date->tm_mon + 1, date->tm_mday,
                  date->tm_year % 100);
    buffer_free(&top);
    listing->lines_left = LINES_PER_PAGE;
}

void page_end_line(Listing *listing) {
    if (listing->lines_left == 0)
        begin_page(listing);
    listing->lines_left--;
    for (size_t i = 0; i < listing->line.size; i++) {
        uint8_t c = listing->line.bytes[i];
        if (c < ' ' || (c >= 0x7F && c < 0xA0))
            listing->line.bytes[i] = '?';
    }
    utf8_add_latin1(listing->out, buffer_text(&listing->line), listing->line.size);
    buffer_end_line(listing->out);
    listing->line.size = 0;
}
