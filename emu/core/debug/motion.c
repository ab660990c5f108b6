/* Debugger commands that move the machine, and those that set where it halts. */
#include "emu/core/debug/commands.h"
#include "emu/core/inspect/service.h"
#include "emu/core/inspect/value.h"

static void add_point(const Subject *subject, const Point *point, Buffer *out) {
    buffer_printf(out, "%spoint %u at ", point->kind == POINT_BREAK ? "break" : "watch",
                  point->number);
    symbols_add_whereabouts(&subject->symbols, point->location.address, out);
}

static void add_reference(const Walker *walker, Buffer *out) {
    if (walker->reference.kind == SEEN_WRITE) {
        buffer_add_text(out, "the instruction at ");
        symbols_add_whereabouts(&walker->run->subject.symbols, walker->culprit, out);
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
    symbols_add_name(&walker->run->subject.symbols, point->location.address, out);
    buffer_add_text(out, backward ? " is " : " is now ");
    debugger_add_value(&walker->run->subject, point->location, point->size, out);
    buffer_add_text(out, backward ? ", and will be set by " : ", set by ");
    add_reference(walker, out);
    buffer_end_line(out);
}

static void report_halt(Debugger *debugger, Halt halt, bool backward) {
    Subject *subject = &debugger->walker.run->subject;
    Buffer *out = &debugger->out;
    switch (halt) {
    case HALT_POINT: add_hit(&debugger->walker, backward, out); break;
    case HALT_BEGINNING: buffer_add_text(out, "the history starts here\n"); break;
    case HALT_INTERRUPTED: buffer_add_text(out, "interrupted\n"); break;
    default: break;
    }
    if (service_next_step(subject) == NEXT_INSTRUCTION)
        debugger_add_instruction(subject, subject_address(subject), out);
}

void debugger_report_halt(Debugger *debugger, Halt halt) {
    report_halt(debugger, halt, false);
}

/* Where a call comes back to: the first instruction after it, past any parameters. */
static uint32_t return_address(Subject *subject) {
    Buffer unused = {0};
    uint32_t call = subject_address(subject);
    uint32_t after = call + subject->inspector->disassemble(subject->machine, call, &unused);
    buffer_free(&unused);
    if (symbols_is_instruction(&subject->symbols, call) &&
        !symbols_is_instruction(&subject->symbols, after)) {
        VECTOR_EACH (line, &subject->symbols.map->lines)
            if (line->address >= after && line->content == CONTENT_INSTRUCTION)
                return line->address;
    }
    return after;
}

static Halt step_over(Walker *walker) {
    Subject *subject = &walker->run->subject;
    if (service_next_step(subject) != NEXT_INSTRUCTION ||
        !subject->inspector->is_call(subject->machine, subject_address(subject)))
        return walker_step(walker);
    uint32_t goal = return_address(subject);
    return walker_continue(walker, &goal);
}

static void repeat_move(Debugger *debugger, Tokens operands, Halt (*move)(Walker *walker)) {
    uint64_t count = 1;
    if (debugger_count(debugger, operands, 0, &count)) {
        Halt halt = HALT_ARRIVED;
        for (; count > 0 && halt == HALT_ARRIVED; count--)
            halt = move(&debugger->walker);
        debugger_report_halt(debugger, halt);
    }
}

void command_step(Debugger *debugger, Tokens operands) {
    if (operands.count == 1 &&
        (token_is(operands.items, "back") || token_is(operands.items, "backward")))
        command_back(debugger, (Tokens){0});
    else
        repeat_move(debugger, operands, walker_step);
}

void command_next(Debugger *debugger, Tokens operands) {
    repeat_move(debugger, operands, step_over);
}

void command_continue(Debugger *debugger, Tokens operands) {
    (void)operands;
    debugger_report_halt(debugger, walker_continue(&debugger->walker, NULL));
}

void command_until(Debugger *debugger, Tokens operands) {
    Location goal;
    if (debugger_locate_code(debugger, operands.items, &goal))
        debugger_report_halt(debugger, walker_continue(&debugger->walker, &goal.address));
}

void command_back(Debugger *debugger, Tokens operands) {
    uint64_t count = 1;
    if (debugger_count(debugger, operands, 0, &count))
        report_halt(debugger, walker_back(&debugger->walker, count), true);
}

void command_reverse(Debugger *debugger, Tokens operands) {
    (void)operands;
    report_halt(debugger, walker_reverse(&debugger->walker), true);
}

static void make_point(Debugger *debugger, Point point) {
    point.number = ++debugger->points_made;
    VECTOR_PUSH(&debugger->walker.points, point);
    add_point(&debugger->walker.run->subject, &point, &debugger->out);
    buffer_end_line(&debugger->out);
}

void command_break(Debugger *debugger, Tokens operands) {
    Point point = {.kind = POINT_BREAK};
    if (operands.count > 0) {
        if (debugger_locate_code(debugger, operands.items, &point.location))
            make_point(debugger, point);
        return;
    }
    VECTOR_EACH (known, &debugger->walker.points) {
        add_point(&debugger->walker.run->subject, known, &debugger->out);
        buffer_end_line(&debugger->out);
    }
    buffer_add_text(&debugger->out,
                    debugger->walker.points.count == 0 ? "no points are set\n" : "");
}

void command_watch(Debugger *debugger, Tokens operands) {
    Subject *subject = &debugger->walker.run->subject;
    Point point = {.kind = POINT_WRITE};
    if (!value_locate(subject, operands.items, &point.location))
        return;
    uint64_t size = value_size(subject, point.location);
    if (debugger_count(debugger, operands, 1, &size)) {
        point.size = (uint32_t)MIN(size, value_room(subject, point.location));
        point.location.field = operands.count == 1 ? point.location.field : NULL;
        make_point(debugger, point);
    }
}

void command_delete(Debugger *debugger, Tokens operands) {
    Walker *walker = &debugger->walker;
    uint64_t number = 0;
    if (!debugger_count(debugger, operands, 0, &number))
        return;
    size_t kept = 0;
    VECTOR_EACH (point, &walker->points)
        if (number != 0 && point->number != number)
            walker->points.items[kept++] = *point;
    if (number != 0 && kept == walker->points.count)
        diag_error(walker->run->subject.diag, NOWHERE, "there is no point %s",
                   operands.items->text);
    walker->points.count = kept;
}
