/* Random storage as a program. The input is a byte of options and then storage from location 0,
 * which starts with the PSW. The fast path must come to the same state as single-stepping. */
#include <stdlib.h>
#include <string.h>

#include "emu/s360/cpu/cpu.h"
#include "lib/base/macros.h"

enum { STORAGE_SIZE = 8192, INSTRUCTIONS = 1000 };

/* I/O instructions find nothing attached. */
static CpuIoResult not_operational(void *context, S360Id instruction, uint16_t address) {
    (void)context, (void)instruction, (void)address;
    return (CpuIoResult){.condition_code = 3};
}

static void load(Cpu *cpu, uint64_t *now, const uint8_t *data, size_t size) {
    cpu_init(cpu,
             &(CpuConfig){.storage_size = STORAGE_SIZE,
                          .model = data[0] % 8 <= CPU_MODEL_30 ? data[0] % 8 : CPU_MODEL_GENERIC,
                          .timer = data[0] >= 0x80,
                          .now = now,
                          .hooks = {.io = not_operational}});
    storage_write(&cpu->storage, 0, data + 1, MIN(size - 1, STORAGE_SIZE));
    cpu_load_psw(cpu, LOCATION_IPL_PSW);
    cpu->report_idle = true;
}

/* Goes on through endless loops, to the count, a wait or a missing handler. */
static void run(Cpu *cpu, bool fast) {
    char words[S360_WORDS_SIZE];
    for (CpuStop stop = CPU_STOP_STEP; stop != CPU_STOP_WAIT && cpu->instructions < INSTRUCTIONS;) {
        cpu->instruction_limit = fast ? INSTRUCTIONS : cpu->instructions + 1;
        stop = fast ? cpu_run(cpu, CPU_NEVER) : cpu_step(cpu, CPU_NEVER);
        if (stop == CPU_STOP_NO_HANDLER) {
            cpu_fault_describe(cpu, &cpu->fault, words);
            return;
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    Cpu cpus[2];
    uint64_t times[2] = {0};
    uint8_t psws[2][PSW_SIZE];
    for (size_t i = 0; i < 2; i++) {
        load(&cpus[i], &times[i], data, size);
        run(&cpus[i], i == 0);
        psw_encode(cpus[i].psw, psws[i]);
    }
    if (times[0] != times[1] || memcmp(psws[0], psws[1], PSW_SIZE) != 0 ||
        memcmp(cpus[0].gpr, cpus[1].gpr, sizeof cpus[0].gpr) != 0 ||
        memcmp(cpus[0].fpr, cpus[1].fpr, sizeof cpus[0].fpr) != 0 ||
        memcmp(cpus[0].storage.bytes, cpus[1].storage.bytes, STORAGE_SIZE) != 0)
        abort();
    cpu_free(&cpus[0]);
    cpu_free(&cpus[1]);
    return 0;
}
