/* Compares the machine with what a script says of it. */
#include "emu/core/run/assertion.h"

#include <inttypes.h>
#include <string.h>

#include "emu/core/host/control.h"
#include "emu/core/inspect/value.h"

static bool deny(Subject *subject, const Token *what, const char *actual, const Token *value) {
    const char *quote = value->quoted ? "\"" : "";
    diag_error(subject->diag, value->place, "%s is %s, not %s%s%s", what->text, actual, quote,
               value->text, quote);
    return false;
}

static bool check_register(Subject *subject, const Token *what, size_t index, const Token *value,
                           Buffer *actual) {
    uint64_t wanted = 0;
    uint64_t held = subject->inspector->get_register(subject->machine, index);
    if (!value_for_register(subject, index, value, &wanted))
        return false;
    buffer_add_text(actual, "X'");
    value_add_register(subject, index, actual);
    buffer_printf(actual, "' (%" PRIu64 ")", held);
    return held == wanted || deny(subject, what, buffer_text(actual), value);
}

static bool check_storage(Subject *subject, const Token *what, Location location,
                          const Token *value, Buffer *actual) {
    /* A number may have several codings, as with the signs C and F. */
    bool typed = value_add_item(subject, location.field, 0, actual);
    if (typed && !value->quoted && strcmp(buffer_text(actual), value->text) == 0)
        return true;
    Buffer wanted = {0};
    Buffer held = {0};
    bool holds = value_for_storage(subject, location, value, &wanted);
    if (holds) {
        uint32_t offset = value_offset(subject, location);
        uint32_t size = (uint32_t)wanted.size;
        subject->inspector->read_storage(subject->machine, offset, buffer_extend(&held, size),
                                         size);
        buffer_add_text(actual, typed ? " or " : "");
        value_add_bytes(subject, offset, size, actual);
        holds = memcmp(held.bytes, wanted.bytes, size) == 0 ||
                deny(subject, what, buffer_text(actual), value);
    }
    buffer_free(&wanted);
    buffer_free(&held);
    return holds;
}

/* Appends the value of a fact of the run, if the word names one. */
static bool add_fact(const Session *session, const Token *what, Buffer *actual) {
    const Host *host = session->subject->host;
    if (token_is(what, "state"))
        buffer_add_text(actual, stop_name(session->progress.rest));
    else if (token_is(what, "lines-printed"))
        buffer_printf(actual, "%" PRIu64, host->lines);
    else if (token_is(what, "cards-read"))
        buffer_printf(actual, "%" PRIu64, host->cards_read);
    else if (token_is(what, "cards-punched"))
        buffer_printf(actual, "%" PRIu64, host->cards_punched);
    return actual->size > 0;
}

bool assertion_check(const Session *session, const Token *what, const Token *value) {
    Subject *subject = session->subject;
    Buffer actual = {0};
    Target target;
    bool holds = false;
    bool is_symbol = source_map_find_symbol(subject->symbols.map, what->text) != NULL;
    if (!is_symbol && add_fact(session, what, &actual)) {
        holds = token_is(value, buffer_text(&actual)) ||
                deny(subject, what, buffer_text(&actual), value);
    } else if (value_find(subject, what, &target)) {
        holds = target.is_register ? check_register(subject, what, target.index, value, &actual)
                                   : check_storage(subject, what, target.location, value, &actual);
    }
    buffer_free(&actual);
    return holds;
}
