/* Collects marks from all stages, and reports them in source order. */
#include "strap/report/messages.h"

#include <ctype.h>
#include <string.h>

#include "lib/base/number.h"
#include "lib/base/warning_option.h"

/* A mark's bit is its place here. */
static const char MARKS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ)+6*mq";

/* Stands for the warnings that have no mark, which -Wno-all and -Werror cover too. */
static const uint64_t UNMARKED = UINT64_C(1) << 63;

enum { LAST_MESSAGE_NUMBER = 150 };

/* The messages of STRAP-II (newsletter N28-1081) that say the same as a warning mark. */
static const struct {
    uint8_t number;
    Mark mark;
} NUMBERED[] = {
    {2, MARK_SECONDARY},     {3, MARK_ENTRY_MODE},    {31, MARK_ENTRY_MODE},
    {34, MARK_MODE},         {36, MARK_FIELD_LENGTH}, {37, MARK_BYTE_SIZE},
    {39, MARK_COMPLEMENTED}, {40, MARK_FIELDS},       {42, MARK_MODE},
    {46, MARK_MODE},         {69, MARK_OVERFLOW},     {70, MARK_INDEX},
    {77, MARK_FIELDS},       {81, MARK_NAME},         {87, MARK_FIELD_LENGTH},
    {88, MARK_BYTE_SIZE},    {90, MARK_COMPLEMENTED}, {91, MARK_MODE},
    {92, MARK_MODE},         {93, MARK_FIELDS},       {95, MARK_COMPLEMENTED},
    {100, MARK_GO_TO},       {106, MARK_MISSING},     {114, MARK_COMPLEMENTED},
    {115, MARK_INDEX},       {116, MARK_OVERFLOW},    {117, MARK_K_FIELD},
    {118, MARK_OVERFLOW},    {119, MARK_LOCATION},
};

static uint64_t mark_bit(Mark mark) {
    const char *found = strchr(MARKS, (char)mark);
    return found ? UINT64_C(1) << (found - MARKS) : 0;
}

PRINTF_LIKE(2, 0)
static const char *keep_text(Assembly *assembly, const char *format, va_list arguments) {
    Buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    const char *kept = arena_copy(&assembly->arena, buffer_text(&text), text.size);
    buffer_free(&text);
    return kept;
}

PRINTF_LIKE(5, 0)
static void add_mark(Assembly *assembly, Severity severity, Position at, Mark mark,
                     const char *format, va_list arguments) {
    Statement *statement = assembly->current;
    bool is_error = severity == SEVERITY_ERROR;
    uint64_t kind = mark == MARK_NONE ? UNMARKED : mark_bit(mark);
    assembly->wants_remedy = false;
    if (!is_error && assembly->warnings.off & kind)
        return;
    if (statement) {
        if (statement->garbled || (!is_error && statement->suppressed & mark_bit(mark)))
            return;
        statement->marks |= mark_bit(mark);
        statement->failed |= is_error;
        at = at.line ? at : statement->at;
    }
    if (!is_error && assembly->warnings.fatal & kind) {
        assembly->has_fatal_warning = true;
        severity = SEVERITY_ERROR;
    }
    uint32_t *count = is_error ? &assembly->error_count : &assembly->warning_count;
    if (++*count > MESSAGE_LIMIT)
        return;
    Message message = {
        .at = at,
        .order = (uint32_t)assembly->messages.count,
        .severity = severity,
        .statement = statement,
        .text = keep_text(assembly, format, arguments),
    };
    if (!is_error && mark != MARK_NONE && mark != MARK_QUEST)
        message.text = arena_printf(&assembly->arena, "%s [mark %c]", message.text, (char)mark);
    VECTOR_PUSH(&assembly->messages, message);
    assembly->wants_remedy = true;
}

void mark_warning(Assembly *assembly, Position at, Mark mark, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_mark(assembly, SEVERITY_WARNING, at, mark, format, arguments);
    va_end(arguments);
}

void mark_error(Assembly *assembly, Position at, Mark mark, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_mark(assembly, SEVERITY_ERROR, at, mark, format, arguments);
    va_end(arguments);
}

void mark_remedy(Assembly *assembly, const char *format, ...) {
    if (!assembly->wants_remedy)
        return;
    va_list arguments;
    va_start(arguments, format);
    VECTOR_LAST(&assembly->messages).remedy = keep_text(assembly, format, arguments);
    va_end(arguments);
}

bool marks_named(const char *word, uint64_t *marks) {
    uint64_t number = 0;
    *marks = 0;
    if (number_parse(word, strlen(word), 10, &number)) {
        for (size_t i = 0; i < COUNT_OF(NUMBERED); i++)
            *marks |= NUMBERED[i].number == number ? mark_bit(NUMBERED[i].mark) : 0;
        return number <= LAST_MESSAGE_NUMBER;
    }
    if (strlen(word) == 1)
        *marks = mark_bit((Mark)toupper((unsigned char)word[0]));
    return *marks != 0;
}

bool marks_set_warnings(Warnings *warnings, const char *value) {
    WarningOption option = warning_option_parse(value);
    uint64_t marks = UINT64_MAX;
    if (strcmp(option.name, "all") != 0 && !marks_named(option.name, &marks))
        return false;
    uint64_t *set = option.about_errors ? &warnings->fatal : &warnings->off;
    bool adds = option.about_errors ? option.on : !option.on;
    *set = adds ? *set | marks : *set & ~marks;
    return true;
}

void marks_format(uint64_t marks, Buffer *text) {
    for (const char *mark = MARKS; marks != 0; mark++, marks >>= 1) {
        if (!(marks & 1))
            continue;
        if (*mark == MARK_MULTI || *mark == MARK_QUEST)
            buffer_add_text(text, *mark == MARK_MULTI ? " MULTI" : " QUEST");
        else
            buffer_add_byte(text, (uint8_t)*mark);
    }
}

static int compare_messages(const void *left, const void *right) {
    const Message *a = left;
    const Message *b = right;
    if (a->at.line != b->at.line)
        return a->at.line < b->at.line ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

/* A character with no card code is best explained by the reader of text, which knows its name. */
static bool is_about_foreign_character(const TextFile *source, const Message *message) {
    if (message->at.line == 0)
        return false;
    const TextLine *line = &source->lines.items[message->at.line - 1];
    return message->at.column - 1 < line->length &&
           line->columns[message->at.column - 1] == TEXT_NO_CARD_CODE;
}

static void report(const TextFile *source, const Message *message, Diag *diag) {
    Position at = message->at;
    Place place = at.line ? text_place(source, at.line, at.column) : IN_FILE(source->path);
    if (message->severity == SEVERITY_WARNING) {
        diag_warning(diag, place, "%s", message->text);
    } else if (is_about_foreign_character(source, message)) {
        text_check_card_codes(source, at.line, at.column, at.column, diag);
        return;
    } else {
        diag_error(diag, place, "%s", message->text);
    }
    if (message->remedy)
        diag_remedy(diag, "%s", message->remedy);
}

void marks_report(Assembly *assembly, Diag *diag) {
    VECTOR_SORT(&assembly->messages, compare_messages);
    VECTOR_EACH (message, &assembly->messages) {
        /* Doubts about a statement that has an error mostly follow from the error. */
        bool follows = message->severity == SEVERITY_WARNING && message->statement &&
                       message->statement->failed;
        if (!follows)
            report(&assembly->source, message, diag);
    }
    if (assembly->error_count > MESSAGE_LIMIT || assembly->warning_count > MESSAGE_LIMIT)
        diag_note(diag, IN_FILE(assembly->source.path),
                  "the limit is %d errors and %d warnings; the listing marks the rest",
                  MESSAGE_LIMIT, MESSAGE_LIMIT);
}
