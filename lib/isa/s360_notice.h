/* The notice that a supervisor keeps in low storage, so that whoever looks at the machine can tell
 * it from its program, and how that has ended. share/supervisor/nucleus.cpy writes one. */
#pragma once

enum { LOCATION_NOTICE = 0xC0 };

/* Its first eight bytes: SUPERVSR in EBCDIC. */
#define NOTICE_MARK "\xE2\xE4\xD7\xC5\xD9\xE5\xE2\xD9"

/* The offsets of its words. A text is the address of a byte of length and the characters, or 0. */
enum {
    NOTICE_END = 8,    /* the first address that is not the supervisor's */
    NOTICE_DUMPS = 12, /* the start and the end of code that reads storage, set or not */
    NOTICE_DUMPS_END = 16,
    NOTICE_OUTCOME = 20, /* an Outcome */
    NOTICE_CODE = 24,    /* the return code */
    NOTICE_CALLER = 28,  /* the instruction of the program that was last served */
    NOTICE_FAILURE = 32, /* a text */
    NOTICE_NOTES = 36,   /* more texts, up to the end */
    NOTICE_SIZE = 44,
};

typedef enum {
    OUTCOME_RUNNING,
    OUTCOME_RETURNED,
    OUTCOME_ABENDED,
    OUTCOME_CHECKED, /* the last program interruption ended it */
} Outcome;
