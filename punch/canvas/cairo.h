/* The canvas that makes an SVG, PNG or PDF file in memory. Only its callers link with cairo. */
#pragma once

#include "lib/base/buffer.h"
#include "punch/canvas/canvas.h"

typedef enum { CANVAS_SVG, CANVAS_PNG, CANVAS_PDF } CanvasFormat;

/* Makes a canvas for one sheet or drawing, which fills an empty `file`. Release it with free. */
Canvas *canvas_cairo_new(CanvasFormat format, Buffer *file);
