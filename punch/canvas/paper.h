/* The measures of a printed page, in points. */
#pragma once

enum { POINTS_PER_INCH = 72 };

/* What is drawn on this paper keeps within the width of A4 too. */
enum { LETTER_WIDTH = 612, LETTER_HEIGHT = 792 };
