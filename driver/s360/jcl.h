/* Job control language, read as statements. What they mean is in job.h. */
#pragma once

#include "lib/media/text.h"

/* Lines of a file, counted from 1. There are none if `last` is below `first`. */
typedef struct {
    uint32_t first, last;
} Lines;

typedef struct {
    const char *name, *operation; /* in upper case; either may be empty */
    const char *operands;         /* with the continuations joined */
    uint32_t line;
    bool has_data; /* it is DD * or DD DATA */
    Lines data;
} JclStatement;

typedef VECTOR(JclStatement) JclStatements;

/* Whether a text is a job: its first line that is not blank starts with two slashes. */
bool jcl_is_recognised(const TextFile *text);

/* Reads the statements, comments aside. Cards that no DD announces get one named SYSIN, as they did
 * from OS. The strings are made in `arena`. */
JclStatements jcl_read(const TextFile *text, Arena *arena);

/* The value of a keyword in a list of operands, or NULL. With the keyword "" it is the first
 * operand, if that has none. Parentheses or quotes around it are taken off. */
const char *jcl_value(const char *operands, const char *keyword, Arena *arena);
