/* Debugger commands that look at the machine, and the one that changes it. */
#include <inttypes.h>
#include <limits.h>

#include "emu/core/debug/commands.h"
#include "emu/core/inspect/value.h"

enum {
    ITEMS_SHOWN = 16,
    BYTES_SHOWN = 32,
    DUMP_BYTES = 64,
    DUMP_LINE = 16,
    DUMP_GROUP = 4,
    LISTED_AROUND = 5,
    DISASSEMBLED = 8,
};

void debugger_add_instruction(Session *session, uint32_t address, Buffer *text) {
    trace_add_instruction(session, address, text);
    symbols_add_statement(&session->symbols, address, text);
    buffer_end_line(text);
}

void debugger_add_value(const Session *session, Location location, uint32_t size, Buffer *text) {
    const MapSymbol *field = location.field;
    if (!value_add_item(session, field, 0, text)) {
        value_add_bytes(session, value_offset(session, location), MIN(size, BYTES_SHOWN), text);
        buffer_add_text(text, size > BYTES_SHOWN ? "..." : "");
        return;
    }
    for (uint32_t item = 1; item < MIN(field->count, ITEMS_SHOWN); item++) {
        buffer_add_text(text, ", ");
        value_add_item(session, field, item, text);
    }
    buffer_add_text(text, field->count > ITEMS_SHOWN ? ", ..." : "");
}

void command_where(Debugger *debugger, Words operands) {
    (void)operands;
    Session *session = debugger->walker.session;
    if (session->type->next_step(session->machine) != NEXT_INSTRUCTION) {
        buffer_add_text(&debugger->out, "the machine is waiting\n");
        return;
    }
    debugger_add_instruction(session, session_address(session), &debugger->out);
    if (session->inspector->describe_operands)
        session->inspector->describe_operands(session->machine, &debugger->out);
}

void command_registers(Debugger *debugger, Words operands) {
    (void)operands;
    value_add_registers(debugger->walker.session, &debugger->out);
}

void command_show(Debugger *debugger, Words operands) {
    Session *session = debugger->walker.session;
    const Inspector *inspector = session->inspector;
    Location location;
    if (word_is(operands.items, "registers")) {
        command_registers(debugger, operands);
        return;
    }
    for (size_t i = 0; i < inspector->view_count; i++) {
        if (!word_is(operands.items, inspector->views[i].name))
            continue;
        if (operands.count == 1)
            inspector->views[i].show(session->machine, NULL, &debugger->out);
        else if (value_locate(session, &operands.items[1], &location))
            inspector->views[i].show(session->machine, &location.address, &debugger->out);
        return;
    }
    diag_error(session->diag, NOWHERE, "there is no view '%s'", operands.items->text);
    diag_remedy(session->diag, "'help' lists the views; 'print' shows a field");
}

static void add_register(const Session *session, size_t index, Buffer *out) {
    const RegisterInfo *info = &session->inspector->registers[index];
    buffer_printf(out, "%s = X'", info->name);
    value_add_register(session, index, out);
    buffer_add_byte(out, '\'');
    if (info->bits == sizeof(int32_t) * CHAR_BIT) {
        buffer_printf(out, " (%" PRId32 ")",
                      (int32_t)session->inspector->get_register(session->machine, index));
    }
}

static void show_target(Debugger *debugger, const Target *target) {
    Session *session = debugger->walker.session;
    const MapSymbol *field = target->location.field;
    Buffer *out = &debugger->out;
    if (target->is_register) {
        add_register(session, target->index, out);
    } else if (field && field->absolute) {
        buffer_printf(out, "%s stands for %u (X'%X')", field->name, field->address, field->address);
    } else {
        if (field)
            buffer_add_text(out, field->name);
        else
            symbols_add_name(&session->symbols, target->location.address, out);
        buffer_add_text(out, " = ");
        debugger_add_value(session, target->location, value_size(session, target->location), out);
    }
    buffer_end_line(out);
}

void command_print(Debugger *debugger, Words operands) {
    Target target;
    if (value_find(debugger->walker.session, operands.items, &target))
        show_target(debugger, &target);
}

static void add_dump_line(const Session *session, uint32_t offset, uint32_t size, Buffer *out) {
    uint8_t bytes[DUMP_LINE];
    session->inspector->read_storage(session->machine, offset, bytes, size);
    symbols_add_address(&session->symbols, offset << session->inspector->address_shift, out);
    buffer_add_byte(out, ' ');
    for (uint32_t i = 0; i < DUMP_LINE; i++) {
        buffer_add_text(out, i % DUMP_GROUP == 0 ? " " : "");
        if (i < size)
            buffer_add_hex(out, &bytes[i], 1);
        else
            buffer_add_text(out, "  ");
    }
    if (session->inspector->address_shift == 0) {
        buffer_add_text(out, "  |");
        codepage_add_utf8(session->options->machine.codepage, out, bytes, size, '.');
        buffer_add_byte(out, '|');
    }
    buffer_end_line(out);
}

void command_dump(Debugger *debugger, Words operands) {
    Session *session = debugger->walker.session;
    Location location;
    uint64_t size = DUMP_BYTES;
    if (!value_locate(session, operands.items, &location) ||
        !debugger_count(debugger, operands, 1, &size))
        return;
    uint32_t offset = value_offset(session, location);
    uint32_t end = offset + (uint32_t)MIN(size, value_room(session, location));
    for (; offset < end; offset += DUMP_LINE)
        add_dump_line(session, offset, MIN(end - offset, DUMP_LINE), &debugger->out);
}

/* The place that the first operand names, or else the next instruction. */
static bool locate_or_here(Debugger *debugger, Words operands, Location *location) {
    *location = (Location){.address = session_address(debugger->walker.session)};
    return operands.count == 0 || debugger_locate_code(debugger, operands.items, location);
}

void command_list(Debugger *debugger, Words operands) {
    Session *session = debugger->walker.session;
    Location location;
    if (!locate_or_here(debugger, operands, &location))
        return;
    Place place = symbols_place(&session->symbols, location.address);
    if (!place.text) {
        diag_error(session->diag, NOWHERE, "there is no source for this address");
        diag_remedy(session->diag, "'disassemble' shows its instructions");
        return;
    }
    uint32_t first = place.line - MIN(place.line - 1, LISTED_AROUND);
    for (uint32_t line = first; line <= place.line + LISTED_AROUND; line++) {
        const char *text = symbols_source_text(&session->symbols, place.file, line);
        if (text) {
            buffer_printf(&debugger->out, "%c%4u | %s", line == place.line ? '>' : ' ', line, text);
            buffer_end_line(&debugger->out);
        }
    }
}

void command_disassemble(Debugger *debugger, Words operands) {
    Session *session = debugger->walker.session;
    uint32_t storage_size = session->inspector->storage_size(session->machine);
    Location location;
    uint64_t count = DISASSEMBLED;
    if (!locate_or_here(debugger, operands, &location) ||
        !debugger_count(debugger, operands, 1, &count))
        return;
    Buffer unused = {0};
    for (; count > 0 && value_offset(session, location) < storage_size; count--) {
        debugger_add_instruction(session, location.address, &debugger->out);
        unused.size = 0;
        location.address +=
            session->inspector->disassemble(session->machine, location.address, &unused);
    }
    buffer_free(&unused);
}

static bool set_register(Debugger *debugger, size_t index, const Word *value) {
    Session *session = debugger->walker.session;
    uint64_t number = 0;
    if (!value_for_register(session, index, value, &number))
        return false;
    session->inspector->set_register(session->machine, index, number);
    walker_changed(&debugger->walker);
    return true;
}

static bool set_storage(Debugger *debugger, Location location, const Word *value) {
    Session *session = debugger->walker.session;
    Buffer bytes = {0};
    bool sound = value_for_storage(session, location, value, &bytes);
    if (sound)
        walker_store(&debugger->walker, value_offset(session, location), &bytes);
    buffer_free(&bytes);
    return sound;
}

void command_set(Debugger *debugger, Words operands) {
    const Word *value = &operands.items[operands.count - 1];
    Target target;
    if (operands.count == 3 && !word_is(&operands.items[1], "="))
        diag_error(debugger->walker.session->diag, NOWHERE, "write set WHAT = VALUE");
    else if (value_find(debugger->walker.session, operands.items, &target) &&
             (target.is_register ? set_register(debugger, target.index, value)
                                 : set_storage(debugger, target.location, value)))
        show_target(debugger, &target);
}
