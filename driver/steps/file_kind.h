/* Where a file joins the way from source to a run. */
#pragma once

typedef enum { FILE_SOURCE, FILE_OBJECT, FILE_PROGRAM, FILE_DECK } FileKind;

/* What a file is, by its suffix. */
FileKind file_kind_of(const char *path);
