/* Compares the machine with what a script says of it. */
#include "emu/core/run/assertion.h"

#include <inttypes.h>
#include <string.h>

#include "emu/core/inspect/value.h"
#include "emu/core/run/session.h"

static bool deny(Session *session, const Word *what, const char *actual, const Word *value) {
    const char *quote = value->quoted ? "\"" : "";
    diag_error(session->diag, value->place, "%s is %s, not %s%s%s", what->text, actual, quote,
               value->text, quote);
    return false;
}

static bool check_register(Session *session, const Word *what, size_t index, const Word *value,
                           Buffer *actual) {
    uint64_t wanted = 0;
    uint64_t held = session->inspector->get_register(session->machine, index);
    if (!value_for_register(session, index, value, &wanted))
        return false;
    buffer_add_text(actual, "X'");
    value_add_register(session, index, actual);
    buffer_printf(actual, "' (%" PRIu64 ")", held);
    return held == wanted || deny(session, what, buffer_text(actual), value);
}

static bool check_storage(Session *session, const Word *what, Location location, const Word *value,
                          Buffer *actual) {
    /* A number may have several codings, as with the signs C and F. */
    bool typed = value_add_item(session, location.field, 0, actual);
    if (typed && !value->quoted && strcmp(buffer_text(actual), value->text) == 0)
        return true;
    Buffer wanted = {0};
    Buffer held = {0};
    bool holds = value_for_storage(session, location, value, &wanted);
    if (holds) {
        uint32_t offset = value_offset(session, location);
        uint32_t size = (uint32_t)wanted.size;
        session->inspector->read_storage(session->machine, offset, buffer_extend(&held, size),
                                         size);
        buffer_add_text(actual, typed ? " or " : "");
        value_add_bytes(session, offset, size, actual);
        holds = memcmp(held.bytes, wanted.bytes, size) == 0 ||
                deny(session, what, buffer_text(actual), value);
    }
    buffer_free(&wanted);
    buffer_free(&held);
    return holds;
}

/* Appends the value of a fact of the run, if the word names one. */
static bool add_fact(const Session *session, const Word *what, Buffer *actual) {
    const Host *host = session->host;
    if (word_is(what, "state"))
        buffer_add_text(actual, stop_name(session->progress.rest));
    else if (word_is(what, "lines-printed"))
        buffer_printf(actual, "%" PRIu64, host->lines);
    else if (word_is(what, "cards-read"))
        buffer_printf(actual, "%" PRIu64, host->cards_read);
    else if (word_is(what, "cards-punched"))
        buffer_printf(actual, "%" PRIu64, host->cards_punched);
    return actual->size > 0;
}

bool claim_check(Session *session, const Word *what, const Word *value) {
    Buffer actual = {0};
    Target target;
    bool holds = false;
    bool is_symbol = source_map_find_symbol(&session->symbols.map, what->text) != NULL;
    if (!is_symbol && add_fact(session, what, &actual)) {
        holds = word_is(value, buffer_text(&actual)) ||
                deny(session, what, buffer_text(&actual), value);
    } else if (value_find(session, what, &target)) {
        holds = target.is_register ? check_register(session, what, target.index, value, &actual)
                                   : check_storage(session, what, target.location, value, &actual);
    }
    buffer_free(&actual);
    return holds;
}
