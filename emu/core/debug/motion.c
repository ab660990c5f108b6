/* Debugger commands that move the machine, and those that set where it halts. */
#include "emu/core/debug/commands.h"
#include "emu/core/inspect/service.h"
#include "emu/core/inspect/value.h"

static void add_point(const Session *session, const Point *point, Buffer *out) {
    buffer_printf(out, "%spoint %u at ", point->kind == POINT_BREAK ? "break" : "watch",
                  point->number);
    symbols_add_whereabouts(&session->symbols, point->location.address, out);
}

static void add_reference(const Walker *walker, Buffer *out) {
    if (walker->reference.kind == SEEN_WRITE) {
        buffer_add_text(out, "the instruction at ");
        symbols_add_whereabouts(&walker->session->symbols, walker->culprit, out);
    } else {
        buffer_add_text(out,
                        walker->reference.kind == SEEN_CHANNEL_WRITE ? "a channel" : "the machine");
    }
}

static void add_hit(const Walker *walker, bool backward, Buffer *out) {
    const Point *point = &walker->hit;
    if (point->kind == POINT_BREAK) {
        buffer_printf(out, "breakpoint %u\n", point->number);
        return;
    }
    buffer_printf(out, "watchpoint %u: ", point->number);
    symbols_add_name(&walker->session->symbols, point->location.address, out);
    buffer_add_text(out, backward ? " is " : " is now ");
    debugger_add_value(walker->session, point->location, point->size, out);
    buffer_add_text(out, backward ? ", and will be set by " : ", set by ");
    add_reference(walker, out);
    buffer_end_line(out);
}

static void report_halt(Debugger *debugger, Halt halt, bool backward) {
    Session *session = debugger->walker.session;
    Buffer *out = &debugger->out;
    switch (halt) {
    case HALT_POINT: add_hit(&debugger->walker, backward, out); break;
    case HALT_BEGINNING: buffer_add_text(out, "the history starts here\n"); break;
    case HALT_INTERRUPTED: buffer_add_text(out, "interrupted\n"); break;
    default: break;
    }
    if (service_next_step(session) == NEXT_INSTRUCTION)
        debugger_add_instruction(session, session_address(session), out);
}

void debugger_report_halt(Debugger *debugger, Halt halt) {
    report_halt(debugger, halt, false);
}

/* Where a call comes back to: the first instruction after it, past any parameters. */
static uint32_t return_address(Session *session) {
    Buffer unused = {0};
    uint32_t call = session_address(session);
    uint32_t after = call + session->inspector->disassemble(session->machine, call, &unused);
    buffer_free(&unused);
    if (symbols_is_instruction(&session->symbols, call) &&
        !symbols_is_instruction(&session->symbols, after)) {
        VECTOR_EACH (line, &session->symbols.map.lines)
            if (line->address >= after && line->content == CONTENT_INSTRUCTION)
                return line->address;
    }
    return after;
}

static Halt step_over(Walker *walker) {
    Session *session = walker->session;
    if (service_next_step(session) != NEXT_INSTRUCTION ||
        !session->inspector->is_call(session->machine, session_address(session)))
        return walker_step(walker);
    uint32_t goal = return_address(session);
    return walker_continue(walker, &goal);
}

static void repeat_move(Debugger *debugger, Words operands, Halt (*move)(Walker *walker)) {
    uint64_t count = 1;
    if (debugger_count(debugger, operands, 0, &count)) {
        Halt halt = HALT_ARRIVED;
        for (; count > 0 && halt == HALT_ARRIVED; count--)
            halt = move(&debugger->walker);
        debugger_report_halt(debugger, halt);
    }
}

void command_step(Debugger *debugger, Words operands) {
    if (operands.count == 1 &&
        (word_is(operands.items, "back") || word_is(operands.items, "backward")))
        command_back(debugger, (Words){0});
    else
        repeat_move(debugger, operands, walker_step);
}

void command_next(Debugger *debugger, Words operands) {
    repeat_move(debugger, operands, step_over);
}

void command_continue(Debugger *debugger, Words operands) {
    (void)operands;
    debugger_report_halt(debugger, walker_continue(&debugger->walker, NULL));
}

void command_until(Debugger *debugger, Words operands) {
    Location goal;
    if (debugger_locate_code(debugger, operands.items, &goal))
        debugger_report_halt(debugger, walker_continue(&debugger->walker, &goal.address));
}

void command_back(Debugger *debugger, Words operands) {
    uint64_t count = 1;
    if (debugger_count(debugger, operands, 0, &count))
        report_halt(debugger, walker_back(&debugger->walker, count), true);
}

void command_reverse(Debugger *debugger, Words operands) {
    (void)operands;
    report_halt(debugger, walker_reverse(&debugger->walker), true);
}

bool debugger_locate_code(Debugger *debugger, const Word *word, Location *location) {
    Session *session = debugger->walker.session;
    Word place = *word;
    uint64_t line = 0;
    if (session->symbols.map.lines.count > 0 && word->text[0] != '0' &&
        word_to_count(word, &line)) {
        const MapLine *here = symbols_line(&session->symbols, session_address(session));
        place.text = arena_printf(&debugger->words, "%s:%s", here ? here->file : "", word->text);
    }
    return value_locate(session, &place, location);
}

static void make_point(Debugger *debugger, Point point) {
    point.number = ++debugger->points_made;
    VECTOR_PUSH(&debugger->walker.points, point);
    add_point(debugger->walker.session, &point, &debugger->out);
    buffer_end_line(&debugger->out);
}

void command_break(Debugger *debugger, Words operands) {
    Point point = {.kind = POINT_BREAK};
    if (operands.count > 0) {
        if (debugger_locate_code(debugger, operands.items, &point.location))
            make_point(debugger, point);
        return;
    }
    VECTOR_EACH (known, &debugger->walker.points) {
        add_point(debugger->walker.session, known, &debugger->out);
        buffer_end_line(&debugger->out);
    }
    buffer_add_text(&debugger->out,
                    debugger->walker.points.count == 0 ? "no points are set\n" : "");
}

void command_watch(Debugger *debugger, Words operands) {
    Session *session = debugger->walker.session;
    Point point = {.kind = POINT_WRITE};
    if (!value_locate(session, operands.items, &point.location))
        return;
    uint64_t size = value_size(session, point.location);
    if (debugger_count(debugger, operands, 1, &size)) {
        point.size = (uint32_t)MIN(size, value_room(session, point.location));
        point.location.field = operands.count == 1 ? point.location.field : NULL;
        make_point(debugger, point);
    }
}

void command_delete(Debugger *debugger, Words operands) {
    Walker *walker = &debugger->walker;
    uint64_t number = 0;
    if (!debugger_count(debugger, operands, 0, &number))
        return;
    size_t kept = 0;
    VECTOR_EACH (point, &walker->points)
        if (number != 0 && point->number != number)
            walker->points.items[kept++] = *point;
    if (number != 0 && kept == walker->points.count)
        diag_error(walker->session->diag, NOWHERE, "there is no point %s", operands.items->text);
    walker->points.count = kept;
}
