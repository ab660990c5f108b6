/* What a link is asked to do. */
#pragma once

#include "lib/base/file_system.h"
#include "lib/base/options.h"
#include "lib/object/archive.h"
#include "lib/object/object_file.h"

/* A section that is to lie at a given address. */
typedef struct {
    const char *name;
    size_t name_length;
    uint32_t address;
} Link360Placement;

typedef VECTOR(Link360Placement) Link360Placements;

/* An address that may not have been given. */
typedef struct {
    bool is_given;
    uint32_t address;
} Link360Origin;

/* Zeros give the defaults. */
typedef struct {
    Link360Origin origin;
    Link360Placements placements;
    const char *entry;
    bool partial; /* the result is to be linked again */
    bool common_first;
    bool wants_map;

    const FileSystem *files; /* for INCLUDE and the libraries; if NULL, there are no files */
    Arguments libraries;     /* the folders to search, in order */
    ObjectOptions objects;

    /* Without these, only object decks are read, and libelf is not needed. To read ELF and archives
     * too, give object_file_read and archive_read. */
    bool (*read_object)(ObjectFile *file, const char *path, const uint8_t *bytes, size_t size,
                        ObjectOptions options, Diag *diag);
    bool (*read_archive)(Archive *archive, const char *path, const uint8_t *bytes, size_t size,
                         Diag *diag);
} Link360Options;
