/* Follows which bytes have been set and which a channel is using, and checks each reference. */
#include "emu/core/watch/strict.h"

#include <string.h>

#include "emu/core/run/session.h"
#include "lib/base/memory.h"

typedef enum { FINDING_UNSET, FINDING_RACE, FINDING_TIMER } FindingKind;

static void mark(const Strict *strict, bool *marks, uint32_t offset, uint32_t length, bool value) {
    if (offset < strict->size)
        memset(marks + offset, value, MIN(length, strict->size - offset));
}

static void mark_reserved(Session *session) {
    Strict *strict = &session->strict;
    strict->is_reserved = memory_new(strict->size, sizeof *strict->is_reserved);
    VECTOR_EACH (line, &session->symbols.map.lines)
        mark(strict, strict->is_reserved, line->address, line->length, true);
    VECTOR_EACH (range, &session->symbols.program.ranges)
        mark(strict, strict->is_reserved, range->address, range->length, false);
    mark(strict, strict->is_reserved, 0, session->inspector->strict->load_record_length, false);
}

void strict_start(Session *session, bool all_set) {
    Strict *strict = &session->strict;
    strict->size = session->inspector->storage_size(session->machine);
    strict->is_set = memory_new(strict->size, sizeof *strict->is_set);
    if (all_set)
        strict_note_set(strict, 0, strict->size);
    else if (session->symbols.program.ranges.count > 0)
        mark_reserved(session);
}

void strict_note_set(Strict *strict, uint32_t offset, uint32_t length) {
    mark(strict, strict->is_set, offset, length, true);
}

/* A card of the program also fills the short gaps that DS leaves, but only by luck of its layout.
 * A card that goes wholly into reserved storage is data. A supervisor's fill is no value either. */
static void note_store(Strict *strict, const Seen *seen, bool is_service) {
    uint32_t start = MIN(seen->offset, strict->size);
    uint32_t length = MIN(seen->length, strict->size - start);
    bool is_text =
        strict->is_reserved && (is_service || memchr(strict->is_reserved + start, false, length));
    for (uint32_t at = start; at < start + length; at++)
        strict->is_set[at] = strict->is_set[at] || !is_text || !strict->is_reserved[at];
}

size_t strict_findings(const Strict *strict) {
    return strict->reported.all.count;
}

static bool by_channel(const Seen *seen) {
    return seen->kind == SEEN_CHANNEL_READ || seen->kind == SEEN_CHANNEL_WRITE ||
           seen->kind == SEEN_CONTROL_WORD;
}

static const Claim *latest_claim(const Strict *strict, uint32_t unit) {
    for (size_t i = strict->claims.count; i > 0; i--)
        if (strict->claims.items[i - 1].unit == unit)
            return &strict->claims.items[i - 1];
    return NULL;
}

/* The address of the instruction or control word that made a reference. */
static uint32_t culprit(const Session *session, const Seen *seen) {
    if (seen->kind == SEEN_FETCH || seen->kind == SEEN_CONTROL_WORD)
        return seen->offset;
    const Claim *claim = by_channel(seen) ? latest_claim(&session->strict, seen->unit) : NULL;
    return claim ? claim->control_word : session->step.address;
}

static bool is_news(Session *session, FindingKind kind, const Seen *seen) {
    const uint32_t key[] = {kind, culprit(session, seen)};
    size_t before = strict_findings(&session->strict);
    names_intern(&session->strict.reported, (const char *)key, sizeof key);
    return strict_findings(&session->strict) > before;
}

/* Appends "the instruction at 000404 reads 000500 (TOTAL)". */
static void add_deed(const Session *session, const Seen *seen, uint32_t offset, Buffer *text) {
    if (by_channel(seen)) {
        buffer_add_text(text, "the channel program for ");
        session->inspector->strict->format_unit(seen->unit, text);
    } else if (seen->kind == SEEN_FETCH) {
        buffer_add_text(text, "the program");
    } else {
        buffer_add_text(text, "the instruction at ");
        symbols_add_address(&session->symbols, session->step.address, text);
    }
    buffer_add_text(text, seen->kind == SEEN_FETCH          ? " executes "
                          : seen->kind == SEEN_CONTROL_WORD ? " has a CCW at "
                          : seen_stores(seen->kind)         ? " stores into "
                                                            : " reads ");
    symbols_add_name(&session->symbols, offset, text);
}

/* Reports the text, and releases it. */
static void report(Session *session, const Seen *seen, Buffer *text) {
    session_yield_terminal(session);
    diag_error(session->diag, symbols_place(&session->symbols, culprit(session, seen)),
               "%s [--strict]", buffer_text(text));
    const Claim *claim = by_channel(seen) ? latest_claim(&session->strict, seen->unit) : NULL;
    if (claim && session->step.kind != NEXT_LOAD) {
        text->size = 0;
        symbols_add_address(&session->symbols, claim->started_by, text);
        diag_note(session->diag, symbols_place(&session->symbols, claim->started_by),
                  "the instruction at %s started it", buffer_text(text));
    }
    buffer_free(text);
}

static void check_set(Session *session, const Seen *seen) {
    const Strict *strict = &session->strict;
    if (seen->offset >= strict->size)
        return;
    const bool *unset = memchr(strict->is_set + seen->offset, false,
                               MIN(seen->length, strict->size - seen->offset));
    if (unset && is_news(session, FINDING_UNSET, seen)) {
        Buffer text = {0};
        add_deed(session, seen, (uint32_t)(unset - strict->is_set), &text);
        buffer_add_text(&text, ", which nothing has set");
        report(session, seen, &text);
        diag_remedy(session->diag, "set it first: a real machine's storage holds what the last "
                                   "program left there");
    }
}

static void check_race(Session *session, const Seen *seen) {
    VECTOR_EACH (claim, &session->strict.claims) {
        bool conflicts =
            (claim->input || seen_stores(seen->kind)) &&
            !(by_channel(seen) && seen->unit == claim->unit) &&
            stretches_overlap(seen->offset, seen->length, claim->offset, claim->length);
        if (conflicts && is_news(session, FINDING_RACE, seen)) {
            Buffer text = {0};
            add_deed(session, seen, MAX(seen->offset, claim->offset), &text);
            buffer_add_text(&text, " while unit ");
            session->inspector->strict->format_unit(claim->unit, &text);
            buffer_printf(&text, " may still be %s it",
                          claim->input ? "filling" : "taking data from");
            report(session, seen, &text);
            diag_remedy(session->diag, "wait for that unit's channel end first, with TIO or an "
                                       "interruption");
        }
    }
}

/* Checks an instruction or a control word. */
static void check_timer(Session *session, const Seen *seen) {
    const StrictRules *rules = session->inspector->strict;
    if (session->options->machine.timer && session->step.kind != NEXT_LOAD &&
        stretches_overlap(seen->offset, seen->length, rules->timer_offset, rules->timer_length) &&
        is_news(session, FINDING_TIMER, seen)) {
        Buffer text = {0};
        buffer_printf(&text, "the interval timer overwrites the %s at ",
                      seen->kind == SEEN_FETCH ? "instruction" : "CCW");
        symbols_add_name(&session->symbols, seen->offset, &text);
        report(session, seen, &text);
        diag_remedy(session->diag, "move it clear of the timer word, or run with the timer off");
    }
}

/* The source tells what the timer has spoilt before the program comes to use it. */
static void check_timer_write(Session *session, const Seen *seen) {
    for (uint32_t offset = seen->offset; offset < seen->offset + seen->length; offset++) {
        const MapLine *line = symbols_line(&session->symbols, offset);
        if (line && line->content != CONTENT_DATA) {
            SeenKind kind = line->content == CONTENT_CCW ? SEEN_CONTROL_WORD : SEEN_FETCH;
            check_timer(session, &(Seen){kind, line->address, line->length, 0});
        }
    }
}

static void release_claims(Strict *strict, uint32_t unit) {
    size_t kept = 0;
    VECTOR_EACH (claim, &strict->claims)
        if (claim->unit != unit)
            strict->claims.items[kept++] = *claim;
    strict->claims.count = kept;
}

/* A control word that is fetched again replaces its own claim, so that a loop makes no more. */
static void add_claim(Session *session, const Seen *seen) {
    Strict *strict = &session->strict;
    const Claim *before = latest_claim(strict, seen->unit);
    Claim added = {.unit = seen->unit,
                   .control_word = seen->offset,
                   .started_by = before ? before->started_by : session->step.address};
    if (!session->inspector->strict->decode(session->machine, before, &added))
        return;
    size_t kept = 0;
    VECTOR_EACH (claim, &strict->claims)
        if (claim->unit != added.unit || claim->control_word != added.control_word)
            strict->claims.items[kept++] = *claim;
    strict->claims.count = kept;
    VECTOR_PUSH(&strict->claims, added);
}

static void check(Session *session, const Seen *seen) {
    switch (seen->kind) {
    case SEEN_TIMER_WRITE: check_timer_write(session, seen); break;
    case SEEN_IO_SETTLED: release_claims(&session->strict, seen->unit); break;
    case SEEN_CONTROL_WORD:
        check_timer(session, seen);
        check_set(session, seen);
        if (latest_claim(&session->strict, seen->unit))
            add_claim(session, seen);
        break;
    case SEEN_FETCH:
        check_timer(session, seen);
        check_race(session, seen);
        check_set(session, seen);
        break;
    case SEEN_READ:
    case SEEN_CHANNEL_READ:
        check_race(session, seen);
        check_set(session, seen);
        break;
    case SEEN_WRITE:
    case SEEN_CHANNEL_WRITE: check_race(session, seen); break;
    default: break;
    }
    if (seen_stores(seen->kind))
        note_store(&session->strict, seen, session->step.kind == NEXT_SERVICE);
}

static void note_program_start(Session *session) {
    const Step *step = &session->step;
    if (session->strict.is_reserved && step->kind == NEXT_INSTRUCTION &&
        symbols_is_instruction(&session->symbols, step->address)) {
        free(session->strict.is_reserved);
        session->strict.is_reserved = NULL;
    }
}

void strict_step(Session *session) {
    if (!session->strict.is_set || session->host->muted)
        return;
    note_program_start(session);
    /* An I/O start is told only once it has been accepted, which is after its first fetches. */
    VECTOR_EACH (seen, &session->step.seen) {
        if (seen->kind == SEEN_IO_START) {
            release_claims(&session->strict, seen->unit);
            add_claim(session, seen);
        }
    }
    bool is_starting = session->step.kind == NEXT_SERVICE && session->progress.steps == 0;
    VECTOR_EACH (seen, &session->step.seen)
        if (!is_starting || seen->kind != SEEN_READ)
            check(session, seen);
}

void strict_free(Strict *strict) {
    free(strict->is_set);
    free(strict->is_reserved);
    VECTOR_FREE(&strict->claims);
    names_free(&strict->reported);
}
