/* How each Flex scanner is given a field. It keeps one buffer, long enough for any statement, and
 * is pointed at its start again for each field, which costs far less than yyrestart. A newline,
 * which no field holds, ends the field, and a second lets the scanner look past the first. */
#pragma once

#include <string.h>

#include "asm360/language/limits.h"
#include "lib/base/memory.h"

enum { SCANNING_BUFFER_SIZE = LIMIT_STATEMENT_LENGTH + 8 };

/* These are for the last section of a scanner, where `yyg` is its state. */
#define SCANNING_DEFINE_NEW_AND_FREE(new_scanner, free_scanner)                                    \
    void *new_scanner(void) {                                                                      \
        yyscan_t scanner = NULL;                                                                   \
        yylex_init(&scanner);                                                                      \
        char *buffer = memory_new(SCANNING_BUFFER_SIZE, 1);                                        \
        yy_scan_buffer(buffer, SCANNING_BUFFER_SIZE, scanner)->yy_is_our_buffer = 1;               \
        return scanner;                                                                            \
    }                                                                                              \
                                                                                                   \
    void free_scanner(void *scanner) {                                                             \
        yylex_destroy(scanner);                                                                    \
    }

#define SCANNING_LOAD(field)                                                                       \
    do {                                                                                           \
        YY_BUFFER_STATE state = YY_CURRENT_BUFFER_LVALUE;                                          \
        memcpy(state->yy_ch_buf, (field).text, (field).length);                                    \
        memcpy(state->yy_ch_buf + (field).length, "\n\n", 2);                                      \
        yyg->yy_c_buf_p = state->yy_ch_buf;                                                        \
        yyg->yy_hold_char = state->yy_ch_buf[0];                                                   \
    } while (0)
