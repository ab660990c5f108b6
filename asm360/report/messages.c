/* Collects errors and warnings. */
#include "asm360/report/messages.h"

#include <stdlib.h>
#include <string.h>

#include "asm360/assembly/assembly.h"
#include "lib/base/number.h"
#include "lib/base/utf8.h"

/* Each suggestion looks at every name, so only the first messages get one. */
enum { MOST_SUGGESTIONS = 100 };

/* Formats a message after `before`, which may be NULL, as a further line. */
PRINTF_LIKE(3, 0)
static const char *compose(Assembler *as, const char *before, const char *format,
                           va_list arguments) {
    Buffer latin1 = {0};
    Buffer text = {0};
    buffer_vprintf(&latin1, format, arguments);
    if (before)
        buffer_printf(&text, "%s\n", before);
    utf8_add_latin1(&text, buffer_text(&latin1), latin1.size);
    const char *result = arena_copy(&as->arena, buffer_text(&text), text.size);
    buffer_free(&latin1);
    buffer_free(&text);
    return result;
}

static void record(Assembler *as, Message message) {
    message.here = as->here;
    message.order = (uint32_t)as->faults.count;
    if (as->here.statement)
        message.number = as->here.statement->number;
    else if (as->here.expansion)
        message.number = as->statement_count;
    as->failed |= message.level == MESSAGE_ERROR;
    VECTOR_PUSH(&as->faults, message);
    as->advisable = true;
}

static bool has_room(Assembler *as) {
    as->advisable = false;
    if (as->faults.count >= LIMIT_MESSAGES)
        message_limit(as, "giving up after %d messages", LIMIT_MESSAGES);
    return !as->stopped;
}

void message_error_list(Assembler *as, uint32_t at, const char *format, va_list arguments) {
    if (!as->quiet && has_room(as)) {
        const char *text = compose(as, NULL, format, arguments);
        record(as,
               (Message){.at = at, .level = MESSAGE_ERROR, .warning = WARNING_COUNT, .text = text});
    }
}

void message_error(Assembler *as, uint32_t at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    message_error_list(as, at, format, arguments);
    va_end(arguments);
}

void message_warn(Assembler *as, Warning warning, uint32_t at, const char *format, ...) {
    const Warnings *warnings = &as->options->warnings;
    as->advisable = false;
    if (as->quiet || warnings->off[warning] || !has_room(as))
        return;
    MessageLevel level = warning_is_ibms(warning) ? MESSAGE_WARNING : MESSAGE_ADVICE;
    va_list arguments;
    va_start(arguments, format);
    record(as, (Message){.at = at,
                         .level = warnings->is_error[warning] ? MESSAGE_ERROR : level,
                         .warning = warning,
                         .text = compose(as, NULL, format, arguments)});
    va_end(arguments);
}

void message_note(Assembler *as, uint32_t at, Slice text) {
    if (!has_room(as))
        return;
    Buffer utf8 = {0};
    utf8_add_latin1(&utf8, text.text, text.length);
    const char *copy = arena_copy(&as->arena, buffer_text(&utf8), utf8.size);
    buffer_free(&utf8);
    record(as, (Message){.at = at, .level = MESSAGE_NOTE, .warning = WARNING_COUNT, .text = copy});
}

void message_foreign(Assembler *as, uint32_t at) {
    message_error(as, at, "this character has no card code");
    if (!as->quiet && as->advisable)
        VECTOR_LAST(&as->faults).is_foreign = true;
}

void message_cite(Assembler *as, const char *what, const Statement *statement) {
    if (as->quiet || !as->advisable)
        return;
    const Source *source = here_outermost((Here){statement->source, statement->expansion, NULL});
    VECTOR_LAST(&as->faults).cited = source;
    VECTOR_LAST(&as->faults).citation = what;
}

void message_blame(Assembler *as, const void *cause) {
    if (!as->quiet && as->advisable)
        VECTOR_LAST(&as->faults).cause = cause;
}

void message_limit(Assembler *as, const char *format, ...) {
    as->advisable = false;
    if (as->stopped)
        return;
    va_list arguments;
    va_start(arguments, format);
    record(as, (Message){.at = as->here.source->operation.start,
                         .level = MESSAGE_ERROR,
                         .warning = WARNING_COUNT,
                         .text = compose(as, NULL, format, arguments)});
    va_end(arguments);
    as->stopped = true;
    as->ended = true;
}

void message_detail(Assembler *as, const char *format, ...) {
    if (as->quiet || !as->advisable)
        return;
    Message *message = &VECTOR_LAST(&as->faults);
    va_list arguments;
    va_start(arguments, format);
    message->details = compose(as, message->details, format, arguments);
    va_end(arguments);
}

void message_remedy(Assembler *as, const char *format, ...) {
    if (as->quiet || !as->advisable)
        return;
    Message *message = &VECTOR_LAST(&as->faults);
    va_list arguments;
    va_start(arguments, format);
    message->remedy = compose(as, message->remedy, format, arguments);
    va_end(arguments);
}

bool message_suggest(Assembler *as, const Identifier *name, IdentifierTest *wanted) {
    if (as->quiet || !as->advisable || as->faults.count > MOST_SUGGESTIONS)
        return false;
    const char *nearest = identifier_nearest(as, name, wanted);
    if (nearest)
        message_remedy(as, "did you mean %s?", nearest);
    return nearest != NULL;
}

bool messages_count_steps(Assembler *as, uint64_t steps) {
    as->steps += steps;
    if (as->steps > as->most_steps)
        message_limit(as, "the assembly has passed the limit of %s steps; is this an endless loop?",
                      number_grouped(LIMIT_STEPS).text);
    return !as->stopped;
}

static int compare_messages(const void *left, const void *right) {
    const Message *a = left;
    const Message *b = right;
    if (a->number != b->number)
        return a->number < b->number ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

void messages_sort(Assembler *as) {
    for (size_t i = 0; i < as->faults.count; i++) {
        Message *message = &as->faults.items[i];
        if (message->number == 0)
            message->number = message->here.source->number;
    }
    VECTOR_SORT(&as->faults, compare_messages);
}

const Source *here_outermost(Here here) {
    const Source *source = here.source;
    for (const Expansion *level = here.expansion; level; level = level->caller)
        source = level->call;
    return source;
}
