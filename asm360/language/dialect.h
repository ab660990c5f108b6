/* Which of IBM's assemblers the source is written for, and which EBCDIC its characters become. */
#pragma once

#include "lib/isa/s360.h"

typedef struct {
    S360Arch arch;
    bool follows_xf; /* in the few cases where Assemblers F and XF differ */
    bool is_later;   /* the language of the assemblers after XF is allowed */
    const uint8_t *to_ebcdic;
    const uint8_t *to_latin1;
} Dialect;
