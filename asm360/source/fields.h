/* The scanner that finds a statement's fields. */
#pragma once

#include "asm360/language/operation.h"

typedef struct {
    void *scanner;
    Slice text;
    Extent token; /* the last one scanned */
    bool is_condition;
    int32_t depth; /* of its parentheses */
} Fields;

/* Starts on a statement's text, at position `from`. */
void fields_start(Fields *fields, Slice text, uint32_t from);

/* The next field, which ends at any blank: a name or an operation. It may be empty. */
Extent fields_word(Fields *fields);

/* The operand field, which ends at a blank outside quotes. */
Extent fields_operands(Fields *fields, FieldKind kind);

/* Makes and releases Fields.scanner. */
void *fields_scanner_new(void);
void fields_scanner_free(void *scanner);
