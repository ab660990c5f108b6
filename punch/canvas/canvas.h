/* Pages to draw on with cairo, in points, that become an SVG, PNG or PDF file in memory. */
#pragma once

#include <cairo.h>

#include "lib/base/diag.h"

enum { POINTS_PER_INCH = 72 };

/* Paper. What is drawn on it keeps within the width of A4 too. */
enum { LETTER_WIDTH = 612, LETTER_HEIGHT = 792 };

typedef enum { CANVAS_SVG, CANVAS_PNG, CANVAS_PDF } CanvasFormat;

/* In SVG and PNG, which have no pages, each lies below the last. */
typedef struct {
    CanvasFormat format;
    double width, height; /* of a page */
    double gap;           /* between pages, in SVG and PNG */
    size_t pages;
} CanvasShape;

typedef struct {
    cairo_t *cairo;
    CanvasShape shape;
    double scale; /* pixels a point, in PNG */
    size_t page;
    Buffer *file;
    Buffer svg_text; /* elements that make the users' text searchable */
} Canvas;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Alignment;

/* How text is set. */
typedef struct {
    double size;
    uint32_t colour; /* 0xRRGGBB */
    bool monospace, bold;
    Alignment alignment;
    double most_width; /* wider text is narrowed to this; 0 for no limit */
} Style;

/* Starts the first page. False, after reporting it, if a PNG would be too tall. */
bool canvas_open(Canvas *canvas, CanvasShape shape, Buffer *file, Diag *diag);

/* Starts the next page. */
void canvas_turn_page(Canvas *canvas);

/* Completes the file and releases the canvas. */
bool canvas_close(Canvas *canvas, Diag *diag);

/* Sets the colour of what is drawn next. */
void canvas_colour(Canvas *canvas, uint32_t colour);

/* Fills a rectangle. */
void canvas_box(Canvas *canvas, double x, double y, double width, double height, uint32_t colour);

/* Sets UTF-8 text with its baseline at `y`. */
void canvas_text(Canvas *canvas, const Style *style, double x, double y, const char *text);

/* Cairo writes text to SVG as outlines. This lays an unseen line of real text over them, `width`
 * wide, for searching and copying. */
void canvas_searchable(Canvas *canvas, double x, double y, double width, double size,
                       const char *text);
