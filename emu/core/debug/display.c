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

void debugger_add_instruction(Subject *subject, uint32_t address, Buffer *text) {
    retrace_add_instruction(subject, address, text);
    symbols_add_statement(&subject->symbols, address, text);
    buffer_end_line(text);
}

void debugger_add_value(const Subject *subject, Location location, uint32_t size, Buffer *text) {
    const MapSymbol *field = location.field;
    if (!value_add_item(subject, field, 0, text)) {
        value_add_bytes(subject, value_offset(subject, location), MIN(size, BYTES_SHOWN), text);
        buffer_add_text(text, size > BYTES_SHOWN ? "..." : "");
        return;
    }
    for (uint32_t item = 1; item < MIN(field->count, ITEMS_SHOWN); item++) {
        buffer_add_text(text, ", ");
        value_add_item(subject, field, item, text);
    }
    buffer_add_text(text, field->count > ITEMS_SHOWN ? ", ..." : "");
}

void command_where(Debugger *debugger, Tokens operands) {
    (void)operands;
    Subject *subject = &debugger->walker.run->subject;
    if (subject_next_step(subject) != NEXT_INSTRUCTION) {
        buffer_add_text(&debugger->out, "the machine is waiting\n");
        return;
    }
    debugger_add_instruction(subject, subject_address(subject), &debugger->out);
    if (subject->inspector->describe_operands)
        subject->inspector->describe_operands(subject->machine, &debugger->out);
}

void command_registers(Debugger *debugger, Tokens operands) {
    (void)operands;
    value_add_registers(&debugger->walker.run->subject, &debugger->out);
}

void command_show(Debugger *debugger, Tokens operands) {
    Subject *subject = &debugger->walker.run->subject;
    const Inspector *inspector = subject->inspector;
    Location location;
    if (token_is(operands.items, "registers")) {
        command_registers(debugger, operands);
        return;
    }
    for (size_t i = 0; i < inspector->view_count; i++) {
        if (!token_is(operands.items, inspector->views[i].name))
            continue;
        if (operands.count == 1)
            inspector->views[i].show(subject->machine, NULL, &debugger->out);
        else if (value_locate(subject, &operands.items[1], &location))
            inspector->views[i].show(subject->machine, &location.address, &debugger->out);
        return;
    }
    diag_error(subject->diag, NOWHERE, "there is no view '%s'", operands.items->text);
    diag_remedy(subject->diag, "'help' lists the views; 'print' shows a field");
}

static void add_register(const Subject *subject, size_t index, Buffer *out) {
    const RegisterInfo *info = &subject->inspector->registers[index];
    buffer_printf(out, "%s = X'", info->name);
    value_add_register(subject, index, out);
    buffer_add_byte(out, '\'');
    if (info->bits == sizeof(int32_t) * CHAR_BIT) {
        buffer_printf(out, " (%" PRId32 ")",
                      (int32_t)subject->inspector->get_register(subject->machine, index));
    }
}

static void show_target(Debugger *debugger, const Target *target) {
    Subject *subject = &debugger->walker.run->subject;
    const MapSymbol *field = target->location.field;
    Buffer *out = &debugger->out;
    if (target->is_register) {
        add_register(subject, target->index, out);
    } else if (field && field->absolute) {
        buffer_printf(out, "%s stands for %u (X'%X')", field->name, field->address, field->address);
    } else {
        if (field)
            buffer_add_text(out, field->name);
        else
            symbols_add_name(&subject->symbols, target->location.address, out);
        buffer_add_text(out, " = ");
        debugger_add_value(subject, target->location, value_size(subject, target->location), out);
    }
    buffer_end_line(out);
}

void command_print(Debugger *debugger, Tokens operands) {
    Target target;
    if (value_find(&debugger->walker.run->subject, operands.items, &target))
        show_target(debugger, &target);
}

static void add_dump_line(const Subject *subject, uint32_t offset, uint32_t size, Buffer *out) {
    uint8_t bytes[DUMP_LINE];
    subject->inspector->read_storage(subject->machine, offset, bytes, size);
    symbols_add_address(&subject->symbols, offset << subject->inspector->address_shift, out);
    buffer_add_byte(out, ' ');
    for (uint32_t i = 0; i < DUMP_LINE; i++) {
        buffer_add_text(out, i % DUMP_GROUP == 0 ? " " : "");
        if (i < size)
            buffer_add_hex(out, &bytes[i], 1);
        else
            buffer_add_text(out, "  ");
    }
    if (subject->inspector->address_shift == 0) {
        buffer_add_text(out, "  |");
        codepage_add_utf8(subject->codepage, out, bytes, size, '.');
        buffer_add_byte(out, '|');
    }
    buffer_end_line(out);
}

void command_dump(Debugger *debugger, Tokens operands) {
    Subject *subject = &debugger->walker.run->subject;
    Location location;
    uint64_t size = DUMP_BYTES;
    if (!value_locate(subject, operands.items, &location) ||
        !debugger_count(debugger, operands, 1, &size))
        return;
    uint32_t offset = value_offset(subject, location);
    uint32_t end = offset + (uint32_t)MIN(size, value_room(subject, location));
    for (; offset < end; offset += DUMP_LINE)
        add_dump_line(subject, offset, MIN(end - offset, DUMP_LINE), &debugger->out);
}

/* The place that the first operand names, or else the next instruction. */
static bool locate_or_here(Debugger *debugger, Tokens operands, Location *location) {
    *location = (Location){.address = subject_address(&debugger->walker.run->subject)};
    return operands.count == 0 || debugger_locate_code(debugger, operands.items, location);
}

void command_list(Debugger *debugger, Tokens operands) {
    Subject *subject = &debugger->walker.run->subject;
    Location location;
    if (!locate_or_here(debugger, operands, &location))
        return;
    Place place = symbols_place(&subject->symbols, location.address);
    if (!place.text) {
        diag_error(subject->diag, NOWHERE, "there is no source for this address");
        diag_remedy(subject->diag, "'disassemble' shows its instructions");
        return;
    }
    uint32_t first = place.line - MIN(place.line - 1, LISTED_AROUND);
    for (uint32_t line = first; line <= place.line + LISTED_AROUND; line++) {
        const char *text = symbols_source_text(&subject->symbols, place.file, line);
        if (text) {
            buffer_printf(&debugger->out, "%c%4u | %s", line == place.line ? '>' : ' ', line, text);
            buffer_end_line(&debugger->out);
        }
    }
}

void command_disassemble(Debugger *debugger, Tokens operands) {
    Subject *subject = &debugger->walker.run->subject;
    uint32_t storage_size = subject->inspector->storage_size(subject->machine);
    Location location;
    uint64_t count = DISASSEMBLED;
    if (!locate_or_here(debugger, operands, &location) ||
        !debugger_count(debugger, operands, 1, &count))
        return;
    Buffer unused = {0};
    for (; count > 0 && value_offset(subject, location) < storage_size; count--) {
        debugger_add_instruction(subject, location.address, &debugger->out);
        unused.size = 0;
        location.address +=
            subject->inspector->disassemble(subject->machine, location.address, &unused);
    }
    buffer_free(&unused);
}

static bool set_register(Debugger *debugger, size_t index, const Token *value) {
    Subject *subject = &debugger->walker.run->subject;
    uint64_t number = 0;
    if (!value_for_register(subject, index, value, &number))
        return false;
    subject->inspector->set_register(subject->machine, index, number);
    walker_changed(&debugger->walker);
    return true;
}

static bool set_storage(Debugger *debugger, Location location, const Token *value) {
    Subject *subject = &debugger->walker.run->subject;
    Buffer bytes = {0};
    bool sound = value_for_storage(subject, location, value, &bytes);
    if (sound)
        walker_store(&debugger->walker, value_offset(subject, location), &bytes);
    buffer_free(&bytes);
    return sound;
}

void command_set(Debugger *debugger, Tokens operands) {
    const Token *value = &operands.items[operands.count - 1];
    Target target;
    if (operands.count == 3 && !token_is(&operands.items[1], "="))
        diag_error(debugger->walker.run->subject.diag, NOWHERE, "write set WHAT = VALUE");
    else if (value_find(&debugger->walker.run->subject, operands.items, &target) &&
             (target.is_register ? set_register(debugger, target.index, value)
                                 : set_storage(debugger, target.location, value)))
        show_target(debugger, &target);
}
