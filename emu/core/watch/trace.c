/* Lines of instruction trace, for --trace, the post-mortem and the debugger. */
#include "emu/core/watch/trace.h"

#include <string.h>

#include "emu/core/inspect/service.h"
#include "emu/core/inspect/value.h"
#include "emu/core/run/session.h"
#include "lib/base/memory.h"

#define RANGE_SEPARATOR ".."

enum { LABEL_WIDTH = 12, INSTRUCTION_WIDTH = 38, CHANGES_WIDTH = 17 };

/* Pads what has been added since `start` to `width` bytes, and adds a blank. */
static void close_column(Buffer *text, size_t start, size_t width) {
    size_t used = text->size - start;
    buffer_fill(text, ' ', used < width ? width - used + 1 : 1);
}

void trace_add_instruction(Session *session, uint32_t address, Buffer *text) {
    symbols_add_address(&session->symbols, address, text);
    buffer_add_text(text, "  ");
    size_t start = text->size;
    if (session->symbols.path) {
        symbols_add_label(&session->symbols, address, text);
        close_column(text, start, LABEL_WIDTH);
        start = text->size;
    }
    session->inspector->disassemble(session->machine, address, text);
    close_column(text, start, INSTRUCTION_WIDTH);
}

void retrace_begin(Session *session, Retrace *retrace) {
    retrace->start.size = 0;
    trace_add_instruction(session, session_address(session), &retrace->start);
    retrace->before.count = 0;
    for (size_t i = 0; i < session->inspector->register_count; i++)
        VECTOR_PUSH(&retrace->before, session->inspector->get_register(session->machine, i));
}

void retrace_finish(Session *session, Retrace *retrace, Buffer *text) {
    const Inspector *inspector = session->inspector;
    buffer_add(text, retrace->start.bytes, retrace->start.size);
    size_t start = text->size;
    bool is_complete = !session->step.failed && service_next_step(session) != NEXT_SERVICE;
    for (size_t i = 0; i < inspector->register_count && is_complete; i++) {
        if (inspector->registers[i].traced &&
            inspector->get_register(session->machine, i) != retrace->before.items[i]) {
            buffer_printf(text, "%s=", inspector->registers[i].name);
            value_add_register(session, i, text);
            buffer_add_byte(text, ' ');
        }
    }
    close_column(text, start, CHANGES_WIDTH);
    symbols_add_statement(&session->symbols, session->step.address, text);
    buffer_end_line(text);
}

void retrace_free(Retrace *retrace) {
    buffer_free(&retrace->start);
    VECTOR_FREE(&retrace->before);
}

/* Reads one end of the range. An empty one leaves `address` as it is. */
static bool locate_end(Session *session, const char *text, uint32_t *address) {
    Location location = {.address = *address};
    bool found =
        *text == '\0' || symbols_locate(&session->symbols, text, NOWHERE, &location, session->diag);
    *address = location.address;
    return found;
}

bool trace_start(Session *session) {
    Tracer *tracer = &session->tracer;
    const char *range = session->options->trace_range;
    tracer->on = (session->options->traces & TRACE_INSTRUCTIONS) != 0;
    tracer->last = UINT32_MAX;
    if (!range)
        return true;
    const char *separator = strstr(range, RANGE_SEPARATOR);
    if (!separator) {
        diag_usage_error(session->diag, NOWHERE, "--trace-range needs FROM..TO, not '%s'", range);
        return false;
    }
    char *from = memory_copy(range, (size_t)(separator - range));
    bool sound = locate_end(session, from, &tracer->first) &&
                 locate_end(session, separator + strlen(RANGE_SEPARATOR), &tracer->last);
    free(from);
    if (sound && tracer->first > tracer->last) {
        diag_error(session->diag, NOWHERE, "the range '%s' ends before it starts", range);
        sound = false;
    }
    session->diag->misused = session->diag->misused || !sound;
    return sound;
}

void trace_before_step(Session *session) {
    Tracer *tracer = &session->tracer;
    const Step *step = &session->step;
    if (step->kind == NEXT_SERVICE && !session->host->muted)
        return;
    tracer->pending = tracer->on && !session->host->muted && step->kind == NEXT_INSTRUCTION &&
                      step->address >= tracer->first && step->address <= tracer->last;
    if (tracer->pending) {
        tracer->line.size = tracer->held.size = 0;
        host_stamp_trace(session->host, &tracer->line);
        retrace_begin(session, &tracer->instruction);
        session->host->held_trace = &tracer->held;
    }
}

static void trace_interruptions(Session *session) {
    VECTOR_EACH (seen, &session->step.seen) {
        Buffer text = {0};
        if (session->inspector->describe_interruption(session->machine, *seen, &text))
            host_trace(session->host, TRACE_INTERRUPTIONS, "%s", buffer_text(&text));
        buffer_free(&text);
    }
}

void trace_after_step(Session *session, bool has_stopped) {
    Tracer *tracer = &session->tracer;
    if (host_traces(session->host, TRACE_INTERRUPTIONS) &&
        session->inspector->describe_interruption)
        trace_interruptions(session);
    if (has_stopped || (tracer->pending && service_next_step(session) != NEXT_SERVICE))
        trace_finish_line(session);
}

void trace_finish_line(Session *session) {
    Tracer *tracer = &session->tracer;
    if (tracer->pending) {
        tracer->pending = false;
        session->host->held_trace = NULL;
        retrace_finish(session, &tracer->instruction, &tracer->line);
        buffer_add(&tracer->line, tracer->held.bytes, tracer->held.size);
        host_write(session->host, OUTPUT_TRACE, tracer->line.bytes, tracer->line.size);
    }
}

void trace_free(Tracer *tracer) {
    retrace_free(&tracer->instruction);
    buffer_free(&tracer->line);
    buffer_free(&tracer->held);
}
