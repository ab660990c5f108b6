/* Interruptions, protection, direct control and the ends of storage, by the Principles of
 * Operation; and the words that explain a program interruption. */
#include <criterion/criterion.h>

#include "lib/base/macros.h"
#include "tests/unit/emu360/cpu_rig.h"

static uint16_t program_code(const Rig *rig) {
    return psw_decode(rig->cpu.storage.bytes + LOCATION_PROGRAM_OLD_PSW).interruption_code;
}

Test(cpu_system, interruptions_are_taken_as_machine_check_then_external_then_io) {
    Rig rig;
    rig_load(&rig, "");
    rig_put(&rig, LOCATION_EXTERNAL_NEW_PSW, "4000000000000E00");
    rig_put(&rig, LOCATION_MACHINE_CHECK_NEW_PSW, "4100000000000C00 0002000000000100");
    rig.cpu.psw = (Psw){.system_mask = 0xFF, .amwp = PSW_MACHINE_CHECK, .address = RIG_START};
    rig.cpu.machine_check_pending = true;
    rig.cpu.external_pending = EXTERNAL_KEY | 0x01;
    rig.cpu.io_pending = 0xC0;
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_IO);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_MACHINE_CHECK_OLD_PSW), 0xFF04000000000400);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_EXTERNAL_OLD_PSW), 0x4100004100000C00);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_IO_OLD_PSW), 0x4000010E00000E00);
    cr_assert(rig.cpu.io_pending == 0x80 && rig.cpu.instructions == 0);
    cr_assert(cpu_in_disabled_wait(&rig.cpu));
    cpu_free(&rig.cpu);
}

Test(cpu_system, a_pending_interruption_comes_as_soon_as_ssm_allows_it) {
    Rig rig;
    rig_load(&rig, "0700 8000 0408 0700 80"); /* NOPR; SSM; NOPR */
    rig.cpu.io_pending = 0x80;
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_IO);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_IO_OLD_PSW), 0x8000000E00000406);
    cpu_free(&rig.cpu);
}

Test(cpu_system, keys_guard_stores_and_with_bit_28_fetches_and_instructions) {
    static const struct {
        const char *program;
        uint8_t block_key, psw_key;
        Exception exception;
    } cases[] = {
        {"5010 0800", 0x30, 3, EXCEPTION_NONE},       {"5010 0800", 0x38, 0, EXCEPTION_NONE},
        {"5010 0800", 0x30, 4, EXCEPTION_PROTECTION}, {"5010 0800", 0x00, 4, EXCEPTION_PROTECTION},
        {"5810 0800", 0x30, 4, EXCEPTION_NONE},       {"5810 0800", 0x38, 4, EXCEPTION_PROTECTION},
        {"5810 0800", 0x38, 3, EXCEPTION_NONE},       {"47F0 0800", 0x38, 4, EXCEPTION_PROTECTION},
        {"47F0 0800", 0x30, 4, EXCEPTION_NONE},       {"4400 0800", 0x38, 4, EXCEPTION_PROTECTION},
        {"9801 07FC", 0x38, 4, EXCEPTION_PROTECTION}, {"9800 07FC", 0x38, 4, EXCEPTION_NONE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Rig rig;
        rig_load(&rig, cases[i].program);
        rig_put(&rig, RIG_START + 4, "0700");
        rig_put(&rig, 0x800, "0700");
        storage_set_key(&rig.cpu.storage, 0x800, cases[i].block_key);
        rig.cpu.psw.key = cases[i].psw_key;
        rig_run(&rig, 2);
        cr_assert_eq(program_code(&rig), cases[i].exception, "case %zu", i);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_system, the_models_25_and_30_have_no_fetch_protection) {
    for (CpuModel model = CPU_MODEL_GENERIC; model <= CPU_MODEL_30; model++) {
        Rig rig;
        rig_init(&rig, (CpuConfig){.model = model});
        rig_put(&rig, RIG_START, "0812 0932"); /* SSK 1,2; ISK 3,2 */
        rig.cpu.gpr[1] = 0x5F;
        rig_run(&rig, 2);
        cr_assert_eq(rig.cpu.gpr[3], model == CPU_MODEL_GENERIC ? 0x58 : 0x50);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_system, direct_control_moves_a_byte_and_pulses_the_timing_lines) {
    Rig rig;
    rig_load(&rig, "84A5 0408 855A 0409 C3"); /* WRD 408,X'A5'; RDD 409,X'5A' */
    rig_run(&rig, 1);
    cr_assert(rig.signals == 0xA5 && rig.direct_byte == 0xC3);
    rig.direct_byte = 0x7E;
    rig_run(&rig, 1);
    cr_assert(rig.signals == 0x5A && rig.cpu.storage.bytes[0x409] == 0x7E);
    cpu_free(&rig.cpu);
}

Test(cpu_system, in_the_largest_storage_operands_and_instructions_wrap_to_0) {
    Rig rig;
    rig_init(&rig, (CpuConfig){.storage_size = S360_STORAGE_LIMIT});
    /* MVC 0(4,1),800; AP 0(4,1),0(4,1); MVC 808(4),0(1); MVC 0(6,1),810; BR 1 */
    rig_put(&rig, RIG_START, "D203 1000 0800 FA33 1000 1000 D203 0808 1000 D205 1000 0810 07F1");
    rig_put(&rig, 0x800, "0123456C 00000000 00000000 00000000 4120 0ABC 0530"); /* LA; BALR 3,0 */
    rig.cpu.gpr[1] = 0xFFFFFE;
    cr_assert_eq(rig_run(&rig, 7), CPU_STOP_LIMIT);
    cr_assert_eq(rig_doubleword(&rig, 0x808) >> 32, 0x0246912C);
    cr_assert(rig.cpu.gpr[2] == 0xABC && rig.cpu.gpr[3] == 0x60000004);
    cpu_free(&rig.cpu);
}

Test(cpu_system, bytes_that_are_never_reached_need_not_exist) {
    Rig rig;
    /* CLC 0(200,1),400; TR 800(1),0(1); TRT 0(200,1),400 */
    rig_load(&rig, "D5C7 1000 0400 DC00 0800 1000 DDC7 1000 0400");
    rig.cpu.gpr[1] = RIG_SIZE - 2;
    cr_assert_eq(rig_run(&rig, 3), CPU_STOP_LIMIT);
    cr_assert_eq(program_code(&rig), EXCEPTION_NONE);
    cpu_free(&rig.cpu);
}

/* Each row of the table is tried in the problem state, off its boundary, and with register 1. */
Test(cpu_system, the_table_says_which_instructions_are_refused) {
    for (size_t id = 0; id < S360_ID_COUNT; id++) {
        const S360Instruction *row = &S360_INSTRUCTION_TABLE[id];
        for (uint32_t trial = 0; trial < 3; trial++) {
            Rig rig;
            rig_load(&rig, trial == 2 ? "0010 0800 0800" : "0000 0800 0800");
            rig.cpu.storage.bytes[RIG_START] = s360_first_byte(row);
            rig.cpu.storage.bytes[RIG_START + 3] = trial == 1 ? row->alignment / 2 : 0;
            rig.cpu.psw.amwp = trial == 0 ? PSW_PROBLEM : 0;
            rig_run(&rig, 1);
            uint16_t code = program_code(&rig);
            bool is_factor = id == S360_MP || id == S360_DP; /* they refuse equal lengths */
            if (row->arch != S360_ARCH_360) {
                /* Some have taken over the first byte of one of System/360's. */
                cr_assert(code == EXCEPTION_OPERATION ||
                              s360_find_opcode(s360_first_byte(row), 0, S360_ARCH_360),
                          "%s", row->mnemonic);
            } else if (trial == 0) {
                cr_assert_eq(code == EXCEPTION_PRIVILEGED_OPERATION,
                             (row->traits & S360_TRAIT_PRIVILEGED) != 0, "%s", row->mnemonic);
            } else if (trial == 1 && (row->traits & S360_TRAIT_BRANCH) == 0 && !is_factor) {
                cr_assert_eq(code == EXCEPTION_SPECIFICATION, row->alignment > 1, "%s",
                             row->mnemonic);
            } else if (trial == 2) {
                cr_assert_eq(code == EXCEPTION_SPECIFICATION, !s360_register_allowed(row->first, 1),
                             "%s", row->mnemonic);
            }
            cpu_free(&rig.cpu);
        }
    }
}

Test(cpu_system, an_interruption_with_no_handler_is_explained) {
    static const char *const cases[][2] = {
        {"0000",
         "operation exception at 000400: 00 is not an operation code; the program may have run into data"},
        {"BF2F 0800", "operation exception at 000400: ICM (BF) is a System/370 instruction"},
        {"5820 0802",
         "specification exception at 000400: L has its operand at 000802, which is not on a fullword boundary"},
        {"1C34", "specification exception at 000400: MR needs an even register, not 3"},
        {"2A23",
         "specification exception at 000400: ADR needs floating-point register 0, 2, 4 or 6, not 3"},
        {"47F0 0801",
         "specification exception at 000801: no instruction can be fetched from 000801, which is odd"},
        {"D207 1FFC 0000",
         "addressing exception at 000400: MVC stores at 004000, beyond the end of the 16K of storage"},
        {"FA11 0406 0406 1B2C",
         "data exception at 000400: AP found the invalid digit B in the byte 1B at 000406"},
        {"F811 0800 0406 4040",
         "data exception at 000400: ZAP found the invalid sign 0 in the byte 40 at 000407, which is a blank"},
        {"FC10 0406 0408 123C 2C",
         "data exception at 000400: MP needs as many bytes of leading zeros at 000406 as the multiplier is long"},
        {"4400 0404 1D24", "fixed-point divide exception at 000400: DR divides by zero"},
        {"4400 0400", "execute exception at 000400: EX names another EX"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        Rig rig;
        char words[S360_WORDS_SIZE];
        rig_load(&rig, cases[i / 2][0]);
        rig.cpu.gpr[1] = RIG_SIZE - 0x1000;
        CpuStop stop = CPU_STOP_STEP;
        while (stop == CPU_STOP_STEP)
            stop = (i % 2 == 0 ? cpu_run : cpu_step)(&rig.cpu, CPU_NEVER);
        cr_assert_eq(stop, CPU_STOP_NO_HANDLER);
        cr_assert_str_eq(cpu_fault_describe(&rig.cpu, &rig.cpu.fault, words), cases[i / 2][1]);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_system, blanks_or_a_programs_own_code_are_no_handler) {
    static const char *const new_psws[] = {
        "1A12 47F0 0402 0000", /* code that has been executed */
        "4040404040404040",    /* blanks */
        "000E 4770 0058 9C00", /* code not yet reached, which reads as a wait */
        "0200010020000400",    /* a CCW, which leads back to the program */
    };
    for (size_t i = 0; i < COUNT_OF(new_psws); i++) {
        Rig rig;
        rig_load(&rig, "0700 1C34");
        rig_put(&rig, LOCATION_PROGRAM_NEW_PSW, new_psws[i]);
        rig.cpu.psw.address = i == 0 ? LOCATION_PROGRAM_NEW_PSW : RIG_START;
        cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_NO_HANDLER);
        cr_assert(rig.cpu.fault.address == 0x402 && program_code(&rig) == EXCEPTION_SPECIFICATION);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_system, a_restored_snapshot_runs_on_as_the_original_does) {
    Rig rigs[2];
    Buffer data = {0};
    for (size_t i = 0; i < 2; i++) {
        rig_init(&rigs[i], (CpuConfig){.timer = true});
        rig_put(&rigs[i], RIG_START, i == 0 ? "5A10 0050 0812 47F0 0400" : "1B11 47F0 0400");
        rig_run(&rigs[i], 10000);
        Snapshot snapshot = {.loading = i == 1, .data = &data};
        snapshot_u64(&snapshot, &rigs[i].now);
        cpu_snapshot(&rigs[i].cpu, &snapshot);
        cr_assert_not(snapshot.damaged);
        rig_run(&rigs[i], 10000);
    }
    cr_assert_null(rig_difference(&rigs[0], &rigs[1]));
    buffer_free(&data);
    cpu_free(&rigs[0].cpu);
    cpu_free(&rigs[1].cpu);
}
