/* The debugger's commands. Each is given the words after its name, in a number that it allows. */
#pragma once

#include "emu/core/debug/debugger.h"
#include "emu/core/script/tokens.h"

/* One command. */
typedef void DebugCommand(Debugger *debugger, Tokens operands);

/* In motion.c: moving the machine, and the points that halt it. */
DebugCommand command_step, command_next, command_continue, command_until, command_back,
    command_reverse, command_break, command_watch, command_delete;

/* In display.c: looking at the machine, and changing it. */
DebugCommand command_where, command_registers, command_show, command_print, command_dump,
    command_list, command_disassemble, command_set;

/* Says why the walker halted, and where. */
void debugger_report_halt(Debugger *debugger, Halt halt);

/* Appends the value at a location, by its declared type if it has one. */
void debugger_add_value(const Subject *subject, Location location, uint32_t size, Buffer *text);

/* Appends a line with the instruction at an address and its source. */
void debugger_add_instruction(Subject *subject, uint32_t address, Buffer *text);

/* In operands.c: reads operand `index` as a count from 1, if it is there; or reports why not. */
bool debugger_count(Debugger *debugger, Tokens operands, size_t index, uint64_t *count);

/* Finds a place in the code, where a plain number is a source line; or reports why not. */
bool debugger_locate_code(Debugger *debugger, const Token *word, Location *location);
