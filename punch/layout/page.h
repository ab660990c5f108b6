/* Rows as printed pages. Each function returns false if the canvas has reported a failure. */
#pragma once

#include "punch/canvas/canvas.h"
#include "punch/layout/rows.h"

/* Draws rows of cards under a name. One or two cards take a single page. */
bool sheet_as_pages(const Rows *rows, const char *name, Canvas *canvas, Diag *diag);

/* Draws the rows of codes on one page. */
bool codes_as_page(const Rows *rows, Canvas *canvas, Diag *diag);
