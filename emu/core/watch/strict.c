/* Follows which bytes have been set and which a channel is using, and checks each reference. */
#include "emu/core/watch/strict.h"

#include <string.h>

#include "emu/core/host/control.h"
#include "lib/base/memory.h"

typedef enum { FINDING_UNSET, FINDING_RACE, FINDING_TIMER } FindingKind;

static void mark(const Strict *strict, bool *marks, uint32_t offset, uint32_t length, bool value) {
    if (offset < strict->size)
        memset(marks + offset, value, MIN(length, strict->size - offset));
}

static void mark_reserved(Strict *strict) {
    strict->is_reserved = memory_new(strict->size, sizeof *strict->is_reserved);
    VECTOR_EACH (line, &strict->subject->symbols.map->lines)
        mark(strict, strict->is_reserved, line->address, line->length, true);
    VECTOR_EACH (range, &strict->subject->symbols.program->ranges)
        mark(strict, strict->is_reserved, range->address, range->length, false);
    mark(strict, strict->is_reserved, 0, strict->subject->inspector->strict->load_record_length,
         false);
}

void strict_start(Strict *strict, bool has_timer, bool all_set) {
    strict->has_timer = has_timer;
    strict->size = strict->subject->inspector->storage_size(strict->subject->machine);
    strict->is_set = memory_new(strict->size, sizeof *strict->is_set);
    if (all_set)
        strict_note_set(strict, 0, strict->size);
    else if (strict->subject->symbols.program->ranges.count > 0)
        mark_reserved(strict);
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

static const ChannelArea *latest_area(const Strict *strict, uint32_t unit) {
    for (size_t i = strict->areas.count; i > 0; i--)
        if (strict->areas.items[i - 1].unit == unit)
            return &strict->areas.items[i - 1];
    return NULL;
}

/* The address of the instruction or control word that made a reference. */
static uint32_t culprit(const Strict *strict, const Seen *seen) {
    if (seen->kind == SEEN_FETCH || seen->kind == SEEN_CONTROL_WORD)
        return seen->offset;
    const ChannelArea *area = by_channel(seen) ? latest_area(strict, seen->unit) : NULL;
    return area ? area->control_word : strict->subject->step.address;
}

static bool is_news(Strict *strict, FindingKind kind, const Seen *seen) {
    const uint32_t key[] = {kind, culprit(strict, seen)};
    size_t before = strict_findings(strict);
    names_intern(&strict->reported, (const char *)key, sizeof key);
    return strict_findings(strict) > before;
}

/* Appends "the instruction at 000404 reads 000500 (TOTAL)". */
static void add_deed(const Strict *strict, const Seen *seen, uint32_t offset, Buffer *text) {
    if (by_channel(seen)) {
        buffer_add_text(text, "the channel program for ");
        strict->subject->inspector->strict->format_unit(seen->unit, text);
    } else if (seen->kind == SEEN_FETCH) {
        buffer_add_text(text, "the program");
    } else {
        buffer_add_text(text, "the instruction at ");
        symbols_add_address(&strict->subject->symbols, strict->subject->step.address, text);
    }
    buffer_add_text(text, seen->kind == SEEN_FETCH          ? " executes "
                          : seen->kind == SEEN_CONTROL_WORD ? " has a CCW at "
                          : seen_stores(seen->kind)         ? " stores into "
                                                            : " reads ");
    symbols_add_name(&strict->subject->symbols, offset, text);
}

/* Reports the text, and releases it. */
static void report(Strict *strict, const Seen *seen, Buffer *text) {
    host_yield_terminal(strict->subject->host);
    diag_error(strict->subject->diag,
               symbols_place(&strict->subject->symbols, culprit(strict, seen)), "%s [--strict]",
               buffer_text(text));
    const ChannelArea *area = by_channel(seen) ? latest_area(strict, seen->unit) : NULL;
    if (area && strict->subject->step.kind != NEXT_LOAD) {
        text->size = 0;
        symbols_add_address(&strict->subject->symbols, area->started_by, text);
        diag_note(strict->subject->diag, symbols_place(&strict->subject->symbols, area->started_by),
                  "the instruction at %s started it", buffer_text(text));
    }
    buffer_free(text);
}

static void check_set(Strict *strict, const Seen *seen) {
    if (seen->offset >= strict->size)
        return;
    const bool *unset = memchr(strict->is_set + seen->offset, false,
                               MIN(seen->length, strict->size - seen->offset));
    if (unset && is_news(strict, FINDING_UNSET, seen)) {
        Buffer text = {0};
        add_deed(strict, seen, (uint32_t)(unset - strict->is_set), &text);
        buffer_add_text(&text, ", which nothing has set");
        report(strict, seen, &text);
        diag_remedy(strict->subject->diag,
                    "set it first: a real machine's storage holds what the last "
                    "program left there");
    }
}

static void check_race(Strict *strict, const Seen *seen) {
    VECTOR_EACH (area, &strict->areas) {
        bool conflicts = (area->input || seen_stores(seen->kind)) &&
                         !(by_channel(seen) && seen->unit == area->unit) &&
                         stretches_overlap(seen->offset, seen->length, area->offset, area->length);
        if (conflicts && is_news(strict, FINDING_RACE, seen)) {
            Buffer text = {0};
            add_deed(strict, seen, MAX(seen->offset, area->offset), &text);
            buffer_add_text(&text, " while unit ");
            strict->subject->inspector->strict->format_unit(area->unit, &text);
            buffer_printf(&text, " may still be %s it",
                          area->input ? "filling" : "taking data from");
            report(strict, seen, &text);
            diag_remedy(strict->subject->diag,
                        "wait for that unit's channel end first, with TIO or an "
                        "interruption");
        }
    }
}

/* Checks an instruction or a control word. */
static void check_timer(Strict *strict, const Seen *seen) {
    const StrictRules *rules = strict->subject->inspector->strict;
    if (strict->has_timer && strict->subject->step.kind != NEXT_LOAD &&
        stretches_overlap(seen->offset, seen->length, rules->timer_offset, rules->timer_length) &&
        is_news(strict, FINDING_TIMER, seen)) {
        Buffer text = {0};
        buffer_printf(&text, "the interval timer overwrites the %s at ",
                      seen->kind == SEEN_FETCH ? "instruction" : "CCW");
        symbols_add_name(&strict->subject->symbols, seen->offset, &text);
        report(strict, seen, &text);
        diag_remedy(strict->subject->diag,
                    "move it clear of the timer word, or run with the timer off");
    }
}

/* The source tells what the timer has spoilt before the program comes to use it. */
static void check_timer_write(Strict *strict, const Seen *seen) {
    for (uint32_t offset = seen->offset; offset < seen->offset + seen->length; offset++) {
        const MapLine *line = symbols_line(&strict->subject->symbols, offset);
        if (line && line->content != CONTENT_DATA) {
            SeenKind kind = line->content == CONTENT_CCW ? SEEN_CONTROL_WORD : SEEN_FETCH;
            check_timer(strict, &(Seen){kind, line->address, line->length, 0});
        }
    }
}

static void release_areas(Strict *strict, uint32_t unit) {
    size_t kept = 0;
    VECTOR_EACH (area, &strict->areas)
        if (area->unit != unit)
            strict->areas.items[kept++] = *area;
    strict->areas.count = kept;
}

/* A control word that is fetched again replaces its own area, so that a loop makes no more. */
static void add_area(Strict *strict, const Seen *seen) {
    const ChannelArea *before = latest_area(strict, seen->unit);
    ChannelArea added = {.unit = seen->unit,
                         .control_word = seen->offset,
                         .started_by = before ? before->started_by : strict->subject->step.address};
    if (!strict->subject->inspector->strict->decode(strict->subject->machine, before, &added))
        return;
    size_t kept = 0;
    VECTOR_EACH (area, &strict->areas)
        if (area->unit != added.unit || area->control_word != added.control_word)
            strict->areas.items[kept++] = *area;
    strict->areas.count = kept;
    VECTOR_PUSH(&strict->areas, added);
}

static void check(Strict *strict, const Seen *seen) {
    switch (seen->kind) {
    case SEEN_TIMER_WRITE: check_timer_write(strict, seen); break;
    case SEEN_IO_SETTLED: release_areas(strict, seen->unit); break;
    case SEEN_CONTROL_WORD:
        check_timer(strict, seen);
        check_set(strict, seen);
        if (latest_area(strict, seen->unit))
            add_area(strict, seen);
        break;
    case SEEN_FETCH:
        check_timer(strict, seen);
        check_race(strict, seen);
        check_set(strict, seen);
        break;
    case SEEN_READ:
    case SEEN_CHANNEL_READ:
        check_race(strict, seen);
        check_set(strict, seen);
        break;
    case SEEN_WRITE:
    case SEEN_CHANNEL_WRITE: check_race(strict, seen); break;
    default: break;
    }
    if (seen_stores(seen->kind))
        note_store(strict, seen, strict->subject->step.kind == NEXT_SERVICE);
}

static void note_program_start(Strict *strict) {
    const Step *step = &strict->subject->step;
    if (strict->is_reserved && step->kind == NEXT_INSTRUCTION &&
        symbols_is_instruction(&strict->subject->symbols, step->address)) {
        free(strict->is_reserved);
        strict->is_reserved = NULL;
    }
}

void strict_step(Strict *strict) {
    if (strict->subject->host->muted)
        return;
    note_program_start(strict);
    /* An I/O start is told only once it has been accepted, which is after its first fetches. */
    VECTOR_EACH (seen, &strict->subject->step.seen) {
        if (seen->kind == SEEN_IO_START) {
            release_areas(strict, seen->unit);
            add_area(strict, seen);
        }
    }
    bool is_starting = strict->subject->step.kind == NEXT_SERVICE && strict->subject->step.is_early;
    VECTOR_EACH (seen, &strict->subject->step.seen)
        if (!is_starting || seen->kind != SEEN_READ)
            check(strict, seen);
}

void strict_free(Strict *strict) {
    free(strict->is_set);
    free(strict->is_reserved);
    VECTOR_FREE(&strict->areas);
    names_free(&strict->reported);
}
