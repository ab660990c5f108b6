/* Lays out an instruction's line in columns. */
#include "emu/core/inspect/retrace.h"

#include "emu/core/inspect/service.h"
#include "emu/core/inspect/value.h"

enum { LABEL_WIDTH = 12, INSTRUCTION_WIDTH = 38, CHANGES_WIDTH = 17 };

/* Pads what has been added since `start` to `width` bytes, and adds a blank. */
static void close_column(Buffer *text, size_t start, size_t width) {
    size_t used = text->size - start;
    buffer_fill(text, ' ', used < width ? width - used + 1 : 1);
}

void retrace_add_instruction(Subject *subject, uint32_t address, Buffer *text) {
    symbols_add_address(&subject->symbols, address, text);
    buffer_add_text(text, "  ");
    size_t start = text->size;
    if (subject->symbols.given) {
        symbols_add_label(&subject->symbols, address, text);
        close_column(text, start, LABEL_WIDTH);
        start = text->size;
    }
    subject->inspector->disassemble(subject->machine, address, text);
    close_column(text, start, INSTRUCTION_WIDTH);
}

void retrace_begin(Subject *subject, Retrace *retrace) {
    retrace->start.size = 0;
    retrace_add_instruction(subject, subject_address(subject), &retrace->start);
    retrace->before.count = 0;
    for (size_t i = 0; i < subject->inspector->register_count; i++)
        VECTOR_PUSH(&retrace->before, subject->inspector->get_register(subject->machine, i));
}

void retrace_finish(Subject *subject, Retrace *retrace, Buffer *text) {
    const Inspector *inspector = subject->inspector;
    buffer_add(text, retrace->start.bytes, retrace->start.size);
    size_t start = text->size;
    bool is_complete = !subject->step.failed && service_next_step(subject) != NEXT_SERVICE;
    for (size_t i = 0; i < inspector->register_count && is_complete; i++) {
        if (inspector->registers[i].traced &&
            inspector->get_register(subject->machine, i) != retrace->before.items[i]) {
            buffer_printf(text, "%s=", inspector->registers[i].name);
            value_add_register(subject, i, text);
            buffer_add_byte(text, ' ');
        }
    }
    close_column(text, start, CHANGES_WIDTH);
    symbols_add_statement(&subject->symbols, subject->step.address, text);
    buffer_end_line(text);
}

void retrace_free(Retrace *retrace) {
    buffer_free(&retrace->start);
    VECTOR_FREE(&retrace->before);
}
