/* Cairo's three surfaces, behind one way of drawing. */
#include "punch/canvas/canvas.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

#include "lib/base/bytes.h"
#include "lib/base/utf8.h"

enum {
    PNG_MOST_PIXELS = 32767, /* cairo's limit for a side */
    PNG_BEST_DPI = 200,
    PNG_LEAST_DPI = 72,
    PNG_HEADER_END = 33, /* the signature and the IHDR chunk */
    REPLACEMENT_CHARACTER = 0xFFFD,
};

static const double METRES_PER_INCH = 0.0254;

/* Fontconfig, through which cairo finds fonts, loses a block as it reads its configuration. In a
 * sanitized build, LeakSanitizer calls these two and overlooks that. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
const char *__lsan_default_suppressions(void), *__lsan_default_options(void);

const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig.so";
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
/* NOLINTEND(bugprone-reserved-identifier) */

static cairo_status_t add_to_file(void *file, const unsigned char *bytes, unsigned int size) {
    buffer_add(file, bytes, size);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *make_surface(const Canvas *canvas, double total_height) {
    const CanvasShape *shape = &canvas->shape;
    if (shape->format == CANVAS_PNG)
        return cairo_image_surface_create(CAIRO_FORMAT_ARGB32,
                                          (int)lround(shape->width * canvas->scale),
                                          (int)lround(total_height * canvas->scale));
    cairo_surface_t *surface = NULL;
    if (shape->format == CANVAS_PDF) {
        surface = cairo_pdf_surface_create_for_stream(add_to_file, canvas->file, shape->width,
                                                      shape->height);
    } else {
        surface = cairo_svg_surface_create_for_stream(add_to_file, canvas->file, shape->width,
                                                      total_height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    }
    return surface;
}

bool canvas_open(Canvas *canvas, CanvasShape shape, Buffer *file, Diag *diag) {
    *canvas = (Canvas){.shape = shape, .file = file, .scale = 1};
    double pitch = shape.height + shape.gap, total_height = (double)shape.pages * pitch - shape.gap;
    if (shape.format == CANVAS_PNG) {
        double dpi = MIN(PNG_BEST_DPI, floor(PNG_MOST_PIXELS * POINTS_PER_INCH / total_height));
        if (dpi < PNG_LEAST_DPI) {
            diag_error(diag, NOWHERE, "a PNG holds at most %.0f cards",
                       floor((PNG_MOST_PIXELS + shape.gap) / pitch));
            diag_remedy(diag, "pick some with --range, or use -f pdf");
            return false;
        }
        canvas->scale = dpi / POINTS_PER_INCH;
    }
    cairo_surface_t *surface = make_surface(canvas, total_height);
    canvas->cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_scale(canvas->cairo, canvas->scale, canvas->scale);

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(canvas->cairo, options);
    cairo_font_options_destroy(options);
    return true;
}

void canvas_turn_page(Canvas *canvas) {
    canvas->page++;
    if (canvas->shape.format == CANVAS_PDF)
        cairo_show_page(canvas->cairo);
    else
        cairo_translate(canvas->cairo, 0, canvas->shape.height + canvas->shape.gap);
}

static void insert(Buffer *file, size_t at, const void *bytes, size_t size) {
    size_t after = file->size - at;
    buffer_extend(file, size);
    memmove(file->bytes + at + size, file->bytes + at, after);
    memcpy(file->bytes + at, bytes, size);
}

/* Cairo does not record a PNG's resolution, without which it would not print true to size. */
static void insert_resolution(const Canvas *canvas) {
    enum { TYPE = 4, DATA = 8, DATA_SIZE = 9, CRC = DATA + DATA_SIZE, UNIT_METRE = 1 };
    uint8_t chunk[CRC + sizeof(uint32_t)] = {0, 0, 0, DATA_SIZE, 'p', 'H', 'Y', 's'};
    uint32_t per_metre = (uint32_t)lround(canvas->scale * POINTS_PER_INCH / METRES_PER_INCH);
    store_be32(chunk + DATA, per_metre);
    store_be32(chunk + DATA + sizeof per_metre, per_metre);
    chunk[CRC - 1] = UNIT_METRE;
    store_be32(chunk + CRC, (uint32_t)crc32(0, chunk + TYPE, CRC - TYPE));
    insert(canvas->file, PNG_HEADER_END, chunk, sizeof chunk);
}

bool canvas_close(Canvas *canvas, Diag *diag) {
    cairo_surface_t *surface = cairo_get_target(canvas->cairo);
    cairo_status_t status = cairo_status(canvas->cairo);
    if (!status && canvas->shape.format == CANVAS_PNG)
        status = cairo_surface_write_to_png_stream(surface, add_to_file, canvas->file);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_destroy(canvas->cairo);

    if (status)
        diag_error(diag, NOWHERE, "cairo cannot draw this: %s", cairo_status_to_string(status));
    else if (canvas->shape.format == CANVAS_PNG)
        insert_resolution(canvas);
    else if (canvas->svg_text.size > 0) {
        const char *svg = buffer_text(canvas->file), *closing_tag = strrchr(svg, '<');
        insert(canvas->file, (size_t)(closing_tag - svg), canvas->svg_text.bytes,
               canvas->svg_text.size);
    }
    buffer_free(&canvas->svg_text);
    return !status;
}

void canvas_colour(Canvas *canvas, uint32_t colour) {
    const double full = UINT8_MAX;
    cairo_set_source_rgb(canvas->cairo, (uint8_t)(colour >> 16) / full,
                         (uint8_t)(colour >> 8) / full, (uint8_t)colour / full);
}

void canvas_box(Canvas *canvas, double x, double y, double width, double height, uint32_t colour) {
    canvas_colour(canvas, colour);
    cairo_rectangle(canvas->cairo, x, y, width, height);
    cairo_fill(canvas->cairo);
}

/* Cairo refuses anything but UTF-8, which a file's name need not be. */
static Buffer well_formed(const char *text) {
    Buffer result = {0};
    for (size_t left = strlen(text); left > 0;) {
        uint32_t character = 0;
        size_t size = utf8_decode(text, left, &character);
        utf8_add(&result, size ? character : REPLACEMENT_CHARACTER);
        text += MAX(size, 1);
        left -= MAX(size, 1);
    }
    return result;
}

void canvas_text(Canvas *canvas, const Style *style, double x, double y, const char *text) {
    if (!*text)
        return;
    cairo_t *cairo = canvas->cairo;
    Buffer utf8 = well_formed(text);
    cairo_save(cairo);
    cairo_select_font_face(cairo, style->monospace ? "DejaVu Sans Mono" : "DejaVu Sans",
                           CAIRO_FONT_SLANT_NORMAL,
                           style->bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, style->size);
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, buffer_text(&utf8), &extents);
    double width = extents.x_advance;
    cairo_translate(cairo, x, y);
    if (style->most_width > 0 && width > style->most_width)
        cairo_scale(cairo, style->most_width / width, 1);
    static const double SHARE_TO_THE_LEFT[] = {[ALIGN_CENTRE] = 0.5, [ALIGN_RIGHT] = 1};
    cairo_move_to(cairo, -width * SHARE_TO_THE_LEFT[style->alignment], 0);
    canvas_colour(canvas, style->colour);
    cairo_show_text(cairo, buffer_text(&utf8));
    cairo_new_path(cairo);
    cairo_restore(cairo);
    buffer_free(&utf8);
}

void canvas_searchable(Canvas *canvas, double x, double y, double width, double size,
                       const char *text) {
    if (canvas->shape.format != CANVAS_SVG || !*text)
        return;
    Buffer *svg = &canvas->svg_text;
    cairo_user_to_device(canvas->cairo, &x, &y);
    buffer_printf(svg,
                  "<text x=\"%.2f\" y=\"%.2f\" textLength=\"%.2f\" font-size=\"%.2f\" "
                  "font-family=\"monospace\" fill-opacity=\"0\" xml:space=\"preserve\">",
                  x, y, width, size);
    for (; *text; text++)
        if (*text == '&')
            buffer_add_text(svg, "&amp;");
        else if (*text == '<' || *text == '>')
            buffer_add_text(svg, *text == '<' ? "&lt;" : "&gt;");
        else
            buffer_add_byte(svg, (uint8_t)*text);
    buffer_add_text(svg, "</text>\n");
}
