/* The uncommon cases of storage operands: keys, the end of storage, and stores into code. */
#include "emu/s360/cpu/operand.h"

#include "emu/s360/cpu/idle.h"

void operand_limits_update(Cpu *cpu) {
    uint32_t limit = idle_is_watching(cpu) ? 0 : cpu->storage.size;
    bool master_key = cpu->psw.key == 0;
    cpu->unchecked[STORAGE_FETCH] = master_key || cpu->storage.fetch_protected == 0 ? limit : 0;
    cpu->unchecked[STORAGE_STORE] = master_key ? limit : 0;
    bool is_own = limit != 0 && cpu->storage.last_run.key == cpu->psw.key;
    cpu->own = is_own ? cpu->storage.last_run : (KeyRun){0};
}

/* How much of an operand lies before addresses wrap to 0. */
static uint32_t length_before_wrap(uint32_t address, uint32_t length) {
    return field_wraps(address, length) ? S360_STORAGE_LIMIT - address : length;
}

static Exception check_piece(Cpu *cpu, uint32_t address, uint32_t length, StorageAccess access) {
    uint32_t reach = storage_reach(&cpu->storage, address, length, cpu->psw.key, access);
    if (reach == length)
        return EXCEPTION_NONE;
    uint32_t barred = address + reach;
    return exception_because(
        cpu, barred >= cpu->storage.size ? EXCEPTION_ADDRESSING : EXCEPTION_PROTECTION,
        access == STORAGE_STORE ? CAUSE_STORE : CAUSE_FETCH, barred);
}

/* Spares a program that has a key the look at the keys when it next stores nearby. */
static void adopt_run(Cpu *cpu, uint32_t address) {
    storage_find_run(&cpu->storage, address);
    operand_limits_update(cpu);
}

Exception operand_check_fully(Cpu *cpu, uint32_t address, uint32_t length, StorageAccess access) {
    uint32_t first_part = length_before_wrap(address, length);
    TRY(check_piece(cpu, address, first_part, access));
    if (first_part < length)
        TRY(check_piece(cpu, 0, length - first_part, access));
    if (idle_is_watching(cpu))
        idle_note_access(cpu, address, length, access);
    else if (access == STORAGE_STORE && cpu->psw.key != 0 && cpu->own.size == 0)
        adopt_run(cpu, address);
    return EXCEPTION_NONE;
}

Exception operand_check_unaligned(Cpu *cpu, uint32_t address, uint32_t length,
                                  StorageAccess access) {
    if (cpu->arch == S360_ARCH_360 || cpu->config.keeps_boundaries)
        return exception_because(cpu, EXCEPTION_SPECIFICATION, CAUSE_BOUNDARY, address);
    if (field_wraps(address, length)) {
        return exception_because(cpu, EXCEPTION_ADDRESSING,
                                 access == STORAGE_STORE ? CAUSE_STORE : CAUSE_FETCH,
                                 S360_STORAGE_LIMIT);
    }
    return check_field(cpu, address, length, access);
}

void operand_forget_code(Cpu *cpu, uint32_t address, uint32_t length) {
    uint32_t first_part = length_before_wrap(address, length);
    storage_forget_code(&cpu->storage, address, first_part);
    storage_forget_code(&cpu->storage, 0, length - first_part);
}
