/* Tells a supervisor's steps from its program's. */
#include "emu/core/inspect/service.h"

static Supervisor hidden_supervisor(const Subject *subject) {
    if (!subject->symbols.given || !subject->inspector->supervisor)
        return (Supervisor){0};
    Supervisor supervisor = subject->inspector->supervisor(subject->machine);
    bool is_studied = supervisor.end != 0 && symbols_line(&subject->symbols, supervisor.start);
    return is_studied ? (Supervisor){0} : supervisor;
}

bool service_is_hidden(const Subject *subject) {
    return hidden_supervisor(subject).end != 0;
}

/* A supervisor waits with an address of its own in the PSW, but for its last wait. */
NextStep service_next_step(const Subject *subject) {
    NextStep next = subject_next_step(subject);
    Supervisor supervisor = hidden_supervisor(subject);
    uint32_t address = subject_address(subject);
    bool serves = address >= supervisor.start && address < supervisor.end;
    return next != NEXT_LOAD && serves ? NEXT_SERVICE : next;
}

void service_filter(Subject *subject) {
    Supervisor supervisor = hidden_supervisor(subject);
    Step *step = &subject->step;
    bool dumps = step->began_at >= supervisor.dumps && step->began_at < supervisor.dumps_end;
    size_t kept = 0;
    VECTOR_EACH (seen, &step->seen) {
        bool reads = (seen->kind == SEEN_READ || seen->kind == SEEN_CHANNEL_READ) && !dumps;
        bool writes = seen->kind == SEEN_WRITE || seen->kind == SEEN_CHANNEL_WRITE;
        if (seen->offset >= supervisor.end && (reads || writes))
            step->seen.items[kept++] =
                (Seen){reads ? SEEN_READ : SEEN_WRITE, seen->offset, seen->length, 0};
        else if (seen->offset < supervisor.end && seen_stores(seen->kind))
            step->seen.items[kept++] = (Seen){SEEN_SYSTEM_WRITE, seen->offset, seen->length, 0};
    }
    step->seen.count = kept;
}
