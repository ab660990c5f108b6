/* What a dump shows. */
#pragma once

typedef enum {
    PUNCH_DUMP_BY_CONTENT, /* whichever suits the input */
    PUNCH_DUMP_CARDS,      /* the cards of an object deck, in words */
    PUNCH_DUMP_SOURCE,     /* source that assembles to the program's bytes */
    PUNCH_DUMP_IMAGES,     /* source that assembles to the cards themselves */
} PunchDumpFormat;
