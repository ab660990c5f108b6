/* Runs the stages of a trace, and makes the checks that need only the loaded storage. */
#include "punch/trace/trace.h"

#include <inttypes.h>

#include "lib/base/memory.h"
#include "lib/isa/s360.h"
#include "lib/object/object_card.h"

enum { MODEL_30_LOG_OUT_SIZE = 12, CCW_FLAGS_OFFSET = 4, CCW_COUNT_OFFSET = 6 };

/* Where the machine stores of its own accord. */
static const struct {
    uint32_t address, length;
    const char *name, *danger, *remedy;
} RESERVED[] = {
    {LOCATION_CSW, CSW_SIZE, "the CSW", "which the channel overwrites when it reports status",
     "start it higher, as with START X'200' or link360 --origin 200"},
    {LOCATION_TIMER, TIMER_SIZE, "the timer word", "so the interval timer must be switched off",
     NULL},
    {LOCATION_LOG_OUT, MODEL_30_LOG_OUT_SIZE, "the log-out area",
     "which a machine check or channel check overwrites", NULL},
};

void trace_label(Trace *trace, uint32_t address, Field field) {
    for (uint32_t i = 0; i < field.length; i++) {
        const Cell *cell = storage_cell(&trace->storage, address + i);
        if (!(cell->flags & CELL_LOADED) || trace->fates[cell->origin].field)
            return;
        field.bytes[i] = cell->byte;
    }
    VECTOR_PUSH(&trace->fields, field);
    for (uint32_t i = 0; i < field.length; i++)
        trace->fates[storage_cell(&trace->storage, address + i)->origin].field =
            (uint32_t)trace->fields.count;
}

const Field *trace_field_at(const Trace *trace, size_t offset) {
    uint32_t number = trace->fates[offset].field;
    return number == 0 ? NULL : &trace->fields.items[number - 1];
}

bool trace_is_ipl_ccw(const Trace *trace, size_t offset) {
    const Field *field = trace_field_at(trace, offset);
    return field && field->kind == FIELD_IPL_CCW;
}

bool trace_holds_no_program(const Trace *trace, size_t start, size_t end) {
    for (size_t offset = start; offset < end; offset++)
        if (!trace_is_ipl_ccw(trace, offset) && trace->fates[offset].loaded &&
            trace->records->bytes.bytes[offset] != EBCDIC_BLANK)
            return false;
    return true;
}

void trace_report(Trace *trace, Severity severity, uint32_t origin, const char *format, ...) {
    Buffer text = {0};
    RecordPlace at = records_place(trace->records, origin);
    buffer_printf(&text,
                  trace->records->medium == MEDIUM_TAPE ? "block %zu, byte %zu: "
                                                        : "card %zu, column %zu: ",
                  at.record, at.column);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);

    Place place = IN_FILE(trace->name);
    if (trace->records->deck) {
        place.line = (uint32_t)at.record;
        place.column = (uint32_t)at.column;
    }
    if (severity == SEVERITY_ERROR)
        diag_error(trace->diag, place, "%s", buffer_text(&text));
    else
        diag_warning(trace->diag, place, "%s", buffer_text(&text));
    buffer_free(&text);
}

uint32_t ccw_fault_offset(CcwFault fault) {
    if (fault == CCW_FAULT_FLAGS)
        return CCW_FLAGS_OFFSET;
    return fault == CCW_FAULT_COUNT ? CCW_COUNT_OFFSET : 0;
}

void trace_report_ccw(Trace *trace, Severity severity, CcwFault fault, uint32_t location,
                      uint32_t pointer) {
    uint8_t bytes[CCW_SIZE];
    storage_read(&trace->storage, location, bytes, CCW_SIZE);
    const Cell *cell = storage_cell(&trace->storage, location + ccw_fault_offset(fault));
    char words[S360_WORDS_SIZE];
    trace_report(trace, severity, cell->flags & CELL_LOADED ? cell->origin : pointer, "%s",
                 ccw_fault_describe(fault, ccw_decode(bytes), location, words));
    if (fault == CCW_FAULT_BOUNDARY)
        diag_remedy(trace->diag, "move it to %06" PRIX32 "; the CCW statement aligns itself",
                    ROUND_UP(location, CCW_SIZE));
    if (fault == CCW_FAULT_COUNT)
        diag_remedy(trace->diag, "even a command that moves no data needs a count of 1 or more");
}

/* Returns whether there are instructions to walk. */
static bool check_start(Trace *trace) {
    uint8_t bytes[PSW_SIZE];
    if (!storage_read(&trace->storage, LOCATION_IPL_PSW, bytes, PSW_SIZE))
        return false;
    Psw psw = psw_decode(bytes);
    trace->psw = psw;
    trace_label(trace, LOCATION_IPL_PSW, (Field){.kind = FIELD_PSW, .length = PSW_SIZE});
    uint32_t origin = storage_cell(&trace->storage, PSW_SIZE - 1)->origin;
    if (psw.amwp & PSW_WAIT)
        return false;
    if (psw.address % 2 != 0) {
        trace_report(trace, SEVERITY_ERROR, origin,
                     "the start address %06" PRIX32
                     " is odd, but instructions lie at even addresses",
                     psw.address);
        return false;
    }
    const Cell *first = storage_cell(&trace->storage, psw.address);
    bool is_absent = psw.address < PSW_SIZE || !(first->flags & (CELL_LOADED | CELL_CHANGED));
    bool is_data =
        (first->flags & CELL_LOADED) &&
        !s360_find_opcode(first->byte, storage_cell(&trace->storage, psw.address + 1)->byte,
                          S360_ARCH_370);
    if (!is_absent && !is_data)
        return true;
    trace_report(trace, is_absent ? SEVERITY_ERROR : SEVERITY_WARNING, origin,
                 "the program starts at %06" PRIX32 ", where no instruction is loaded",
                 psw.address);
    diag_remedy(trace->diag, "the END statement, or the IPL PSW, must name the first instruction");
    return false;
}

/* Blanks and zeros that belong to no instruction or CCW are only filling. */
static bool holds_program(const Trace *trace, const Cell *cell) {
    return (cell->flags & CELL_LOADED) &&
           (trace->fates[cell->origin].field || (cell->byte != 0 && cell->byte != EBCDIC_BLANK));
}

static void check_reserved_areas(Trace *trace) {
    for (size_t i = 0; i < COUNT_OF(RESERVED); i++) {
        uint32_t first = RESERVED[i].address, last = first + RESERVED[i].length - 1;
        for (uint32_t address = first; address <= last; address++) {
            const Cell *cell = storage_cell(&trace->storage, address);
            if (holds_program(trace, cell)) {
                trace_report(trace, SEVERITY_WARNING, cell->origin,
                             "the program lies in %s (%06" PRIX32 "-%06" PRIX32 "), %s",
                             RESERVED[i].name, first, last, RESERVED[i].danger);
                if (RESERVED[i].remedy)
                    diag_remedy(trace->diag, "%s", RESERVED[i].remedy);
                break;
            }
        }
    }
}

/* One missing card that the program only writes out is data, as a gangpunch's master card is. */
static void check_shortfall(Trace *trace) {
    Shortfall missing = trace->shortfall;
    if (missing.count == 0 || trace->data_follows)
        return;
    bool is_data =
        missing.count == 1 && storage_any(&trace->storage, missing.first.address, 1, CELL_OUTPUT);
    size_t count = trace->records->starts.count;
    Medium medium = trace->records->medium;
    const char *record = medium_record_name(medium);
    trace_report(trace, is_data ? SEVERITY_WARNING : SEVERITY_ERROR, missing.origin,
                 "%s %s%s: this CCW reads %s %zu into %06" PRIX32 ", but the %s has only %zu",
                 is_data ? "a data" : "too few", record, is_data ? " must follow" : "s", record,
                 count + 1, missing.first.address, medium == MEDIUM_TAPE ? "first file" : "deck",
                 count);
}

bool trace_run(Trace *trace) {
    uint32_t errors = trace->diag->errors;
    trace->fates = memory_new(trace->records->bytes.size, sizeof *trace->fates);
    trace->is_loaded = trace_channel(trace);
    if (trace->is_loaded) {
        if (check_start(trace))
            trace_program(trace);
        check_reserved_areas(trace);
    }
    check_shortfall(trace);
    return trace->diag->errors == errors;
}

bool trace_is_ipl(const Trace *trace) {
    /* Text has no zero where the first CCW's count begins. */
    const uint8_t *card = trace->records->bytes.bytes;
    return trace->records_read > 0 &&
           (trace->is_loaded ||
            (card[LOCATION_IPL_CCW1 + CCW_COUNT_OFFSET] == 0 && card[0] != OBJECT_MARK));
}

void trace_free(Trace *trace) {
    storage_free(&trace->storage);
    free(trace->fates);
    trace->fates = NULL;
    VECTOR_FREE(&trace->fields);
}
