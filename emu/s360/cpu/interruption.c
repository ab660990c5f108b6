/* The five classes of interruption, each an exchange of PSWs. */
#include "emu/s360/cpu/interruption.h"

#include "emu/s360/cpu/condition.h"
#include "emu/s360/cpu/idle.h"
#include "emu/s360/cpu/operand.h"
#include "emu/s360/cpu/timing.h"

/* Each class's new PSW is this far above its old one. */
enum { NEW_PSW_OFFSET = LOCATION_PROGRAM_NEW_PSW - LOCATION_PROGRAM_OLD_PSW };

void interruption_load_psw(Cpu *cpu, uint32_t location) {
    cpu->psw = psw_decode(cpu->storage.bytes + location);
    condition_set(cpu, cpu->psw.condition_code);
    operand_limits_update(cpu);
}

static void exchange_psws(Cpu *cpu, uint32_t old_location, uint16_t code, uint32_t ilc) {
    Psw old = cpu->psw;
    if ((old.amwp & PSW_PROBLEM) != 0)
        cpu->left_problem_state = cpu->instructions;
    old.interruption_code = code;
    old.ilc = (uint8_t)ilc;
    old.condition_code = condition_code(cpu);
    uint8_t bytes[PSW_SIZE];
    psw_encode(old, bytes);
    if (idle_is_watching(cpu))
        idle_note_access(cpu, old_location, PSW_SIZE, STORAGE_STORE);
    storage_write(&cpu->storage, old_location, bytes, PSW_SIZE);
    observe(cpu->observer, SEEN_SYSTEM_WRITE, old_location, PSW_SIZE, 0);
    interruption_load_psw(cpu, old_location + NEW_PSW_OFFSET);
}

void interruption_take(Cpu *cpu) {
    const CpuHooks *hooks = &cpu->config.hooks;
    cpu_disturb(cpu);
    if (cpu->machine_check_pending && (cpu->psw.amwp & PSW_MACHINE_CHECK) != 0) {
        cpu->machine_check_pending = false;
        exchange_psws(cpu, LOCATION_MACHINE_CHECK_OLD_PSW, 0, 0);
    } else if (cpu->external_pending != 0 && (cpu->psw.system_mask & PSW_MASK_EXTERNAL) != 0) {
        exchange_psws(cpu, LOCATION_EXTERNAL_OLD_PSW, cpu->external_pending, 0);
        cpu->external_pending = 0;
    } else {
        uint8_t channels = cpu->io_pending & cpu->psw.system_mask & PSW_MASK_CHANNELS;
        exchange_psws(cpu, LOCATION_IO_OLD_PSW, hooks->accept_io(hooks->context, channels), 0);
        cpu->stop = CPU_STOP_IO;
    }
    *cpu->config.now += timing_of_interruption(cpu->config.model);
}

/* Whether a new PSW was never set, or is where a small program keeps something else. A wait that a
 * programmer meant has nothing in the place of the interruption code. */
static bool new_psw_is_missing(const Cpu *cpu, uint32_t location) {
    const uint8_t *bytes = cpu->storage.bytes + location;
    Psw psw = psw_decode(bytes);
    return load_be64(bytes) == 0 || field_holds_code(cpu, location, PSW_SIZE) ||
           ((psw.amwp & PSW_WAIT) != 0 && psw.interruption_code != 0);
}

/* Whether it is missing, or leads to where no instruction can be. */
static bool new_psw_is_useless(const Cpu *cpu, uint32_t location) {
    Psw psw = psw_decode(cpu->storage.bytes + location);
    return new_psw_is_missing(cpu, location) ||
           ((psw.amwp & PSW_WAIT) == 0 &&
            (psw.address % 2 != 0 || psw.address >= cpu->storage.size));
}

/* Stops at an instruction that counts on a supervisor, unless the program handles its failures. */
static void stop_unsupervised(Cpu *cpu, Cause cause, uint32_t operand) {
    if (!new_psw_is_useless(cpu, LOCATION_PROGRAM_NEW_PSW))
        return;
    cpu->fault =
        (CpuFault){EXCEPTION_NONE, cause, cpu->instruction_address, operand, cpu->raised.id};
    cpu->stop = CPU_STOP_NO_HANDLER;
}

void interruption_supervisor_call(Cpu *cpu, uint8_t number, uint32_t ilc) {
    if (new_psw_is_useless(cpu, LOCATION_SVC_NEW_PSW))
        stop_unsupervised(cpu, CAUSE_NO_SVC_PSW, number);
    exchange_psws(cpu, LOCATION_SVC_OLD_PSW, number, ilc);
}

void interruption_note_lost_return(Cpu *cpu) {
    stop_unsupervised(cpu, CAUSE_NO_CALLER, 0);
}

/* Whether the first instruction of the handler has failed, as it will every time. */
static bool handler_has_failed(const Cpu *cpu, Exception exception) {
    uint32_t handler = psw_decode(cpu->storage.bytes + LOCATION_PROGRAM_NEW_PSW).address;
    return cpu->fault.exception != EXCEPTION_NONE && cpu->instructions == cpu->handler_entry + 1 &&
           cpu->instruction_address == handler && exception <= EXCEPTION_DATA;
}

void interruption_program(Cpu *cpu, Exception exception, uint32_t ilc) {
    *cpu->config.now += timing_of_interruption(cpu->config.model);
    cpu->raised.exception = exception;
    cpu->raised.address = cpu->instruction_address;
    if (handler_has_failed(cpu, exception)) {
        /* The first fault and its old PSW are what the programmer needs, so both are kept. */
        interruption_load_psw(cpu, LOCATION_PROGRAM_NEW_PSW);
        cpu->stop = CPU_STOP_NO_HANDLER;
        return;
    }
    cpu->fault = cpu->raised;
    cpu->handler_entry = cpu->instructions;
    exchange_psws(cpu, LOCATION_PROGRAM_OLD_PSW, (uint16_t)exception, ilc);
    if (new_psw_is_missing(cpu, LOCATION_PROGRAM_NEW_PSW))
        cpu->stop = CPU_STOP_NO_HANDLER;
}
