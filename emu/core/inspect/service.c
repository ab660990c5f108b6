/* Tells a supervisor's steps from its program's. */
#include "emu/core/inspect/service.h"

#include "emu/core/run/session.h"

static Supervisor hidden_supervisor(const Session *session) {
    if (!session->symbols.path || !session->inspector->supervisor)
        return (Supervisor){0};
    Supervisor supervisor = session->inspector->supervisor(session->machine);
    bool is_studied = supervisor.end != 0 && symbols_line(&session->symbols, supervisor.start);
    return is_studied ? (Supervisor){0} : supervisor;
}

bool service_is_hidden(const Session *session) {
    return hidden_supervisor(session).end != 0;
}

/* A supervisor waits with an address of its own in the PSW, but for its last wait. */
NextStep service_next_step(const Session *session) {
    NextStep next = session->type->next_step(session->machine);
    Supervisor supervisor = hidden_supervisor(session);
    uint32_t address = session_address(session);
    bool serves = address >= supervisor.start && address < supervisor.end;
    return next != NEXT_LOAD && serves ? NEXT_SERVICE : next;
}

void service_filter(Session *session, uint32_t address) {
    Supervisor supervisor = hidden_supervisor(session);
    bool dumps = address >= supervisor.dumps && address < supervisor.dumps_end;
    Step *step = &session->step;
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
