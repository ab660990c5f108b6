/* Waits and loops that change nothing: skipped up to the next event, or reported as endless. */
#include <criterion/criterion.h>

#include "emu/core/machine/clock.h"
#include "lib/base/macros.h"
#include "tests/unit/emu360/cpu_rig.h"

#define HOUR (3600 * SECOND)

static const char *const endless_polls[] = {
    "9D00 000C 4770 0400",                          /* TIO 00C; BNZ *-4 */
    "9701 0407 9C00 000C 47F0 0400",                /* XI flips the address of the SIO after it */
    "9701 0404 9C00 000C D783 0800 0800 47F0 0400", /* XI flips SIO and TIO; XC clears a line */
    "4110 0BB8 4610 0404 9D00 000C 47F0 0400",      /* a delay of 3,000 turns before each TIO */
};

Test(cpu_idle, a_polling_loop_is_skipped_to_the_state_that_running_it_gives) {
    for (size_t i = 0; i < COUNT_OF(endless_polls); i++) {
        Rig skipped;
        Rig stepped;
        rig_load(&skipped, endless_polls[i]);
        rig_load(&stepped, endless_polls[i]);
        skipped.answer.condition_code = stepped.answer.condition_code = 2;
        cr_assert_eq(cpu_run(&skipped.cpu, 60 * MILLISECOND + 1), CPU_STOP_TIME);
        while (stepped.now <= 60 * MILLISECOND) {
            stepped.cpu.instruction_limit = stepped.cpu.instructions + 1;
            cpu_step(&stepped.cpu, HOUR);
        }
        cr_assert_null(rig_difference(&skipped, &stepped));
        cr_assert(i == 3 || skipped.io_count < 20, "loop %zu", i);
        cpu_free(&skipped.cpu);
        cpu_free(&stepped.cpu);
    }
}

Test(cpu_idle, with_no_event_to_come_a_polling_loop_is_endless) {
    for (size_t i = 0; i < COUNT_OF(endless_polls); i++) {
        Rig rig;
        rig_load(&rig, endless_polls[i]);
        rig.answer.condition_code = 1;
        cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_LOOP);
        cr_assert(rig.cpu.loop.polls);
        cr_assert_eq(rig.cpu.loop.device & ~1, 0x00C);
        cr_assert_eq(rig.cpu.loop.first, RIG_START);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_idle, cutting_a_run_into_slices_does_not_hide_a_long_loop) {
    Rig whole;
    Rig sliced;
    rig_load(&whole, endless_polls[3]);
    rig_load(&sliced, endless_polls[3]);
    cr_assert_eq(cpu_run(&whole.cpu, CPU_NEVER), CPU_STOP_LOOP);
    sliced.cpu.report_idle = true;
    while (cpu_run(&sliced.cpu, sliced.now + 10 * MILLISECOND) == CPU_STOP_TIME &&
           sliced.now <= whole.now) {
    }
    cr_assert_null(rig_difference(&whole, &sliced));
    cpu_free(&whole.cpu);
    cpu_free(&sliced.cpu);
}

Test(cpu_idle, stepping_finds_an_endless_loop_where_running_does) {
    Rig run;
    Rig stepped;
    rig_load(&run, "0700 47F0 0402"); /* NOPR 0; B * */
    rig_load(&stepped, "0700 47F0 0402");
    cr_assert_eq(cpu_run(&run.cpu, CPU_NEVER), CPU_STOP_LOOP);
    while (cpu_step(&stepped.cpu, CPU_NEVER) != CPU_STOP_LOOP) {
    }
    cr_assert_null(rig_difference(&run, &stepped));
    cr_assert(!run.cpu.loop.polls && run.cpu.loop.first == 0x402 && run.cpu.loop.last == 0x402);
    cpu_free(&run.cpu);
    cpu_free(&stepped.cpu);
}

Test(cpu_idle, a_loop_that_counts_in_storage_runs_to_its_end) {
    Rig rig;
    rig_load(&rig, "9D00 000C FB30 0418 041C 4720 0400 8200 0420 0000 00000000"
                   "0050000C 1C000000 0002000000000000"); /* TIO; SP COUNT,ONE; BP; LPSW WAIT */
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_WAIT);
    cr_assert_eq(rig.io_count, 50000);
    cpu_free(&rig.cpu);
}

Test(cpu_idle, a_loop_that_counts_its_polls_for_ever_is_given_up) {
    Rig rig;
    rig_load(&rig, "1E12 9D00 000C 47F0 0400"); /* ALR 1,2; TIO 00C; B *-6 */
    rig.cpu.gpr[2] = 1;
    rig_run(&rig, 300);
    rig.cpu.idle.polls += (1 << 24) - 1000; /* as if it had run so long */
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_LOOP);
    cr_assert(rig.cpu.loop.polls && rig.io_count > 1000 && rig.io_count < 1100);
    cpu_free(&rig.cpu);
}

Test(cpu_idle, an_instruction_that_changes_a_device_ends_the_run) {
    Rig rig;
    rig_load(&rig, "9C00 1181"); /* SIO X'181'(1) */
    rig.cpu.gpr[1] = 0xFF100;
    rig.answer = (CpuIoResult){.condition_code = 3, .changed = true, .delay = 7 * MICROSECOND};
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_IO);
    cr_assert(rig.io_instruction == S360_SIO && rig.io_address == 0xF281);
    cr_assert(rig.cpu.psw.condition_code == 3 && rig.now == 8 * MICROSECOND);
    cpu_free(&rig.cpu);
}

Test(cpu_idle, a_wait_lasts_until_the_event) {
    Rig rig;
    rig_load(&rig, "8200 0408 00000000 8002000000000000");
    cr_assert_eq(cpu_run(&rig.cpu, HOUR), CPU_STOP_TIME);
    cr_assert(rig.now == HOUR && !cpu_in_disabled_wait(&rig.cpu));
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_WAIT);
    cr_assert_eq(rig.now, HOUR);
    cpu_free(&rig.cpu);
}

/* The timer word holds 3 seconds, and its interruption leads to a disabled wait. */
static void load_timed(Rig *rig, CpuModel model, const char *program) {
    rig_init(rig, (CpuConfig){.timer = true, .model = model});
    rig_put(rig, RIG_START, program);
    rig_put(rig, LOCATION_TIMER, "00038400 00000000 0002000000000ABC");
    rig->cpu.psw.system_mask = PSW_MASK_EXTERNAL;
}

Test(cpu_timer, interrupts_a_wait_or_a_loop_when_its_word_turns_negative) {
    static const char *const programs[] = {"8200 0408 00000000 0102000000000000", "47F0 0400"};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        Rig rig;
        load_timed(&rig, CPU_MODEL_GENERIC, programs[i]);
        uint64_t due = 3 * SECOND + SECOND / 300 + 1;
        cr_assert_eq(cpu_timer_due(&rig.cpu), due);
        cpu_run(&rig.cpu, due - MICROSECOND);
        cr_assert_eq(rig_doubleword(&rig, LOCATION_TIMER) >> 32, 0);
        cr_assert_not(cpu_in_disabled_wait(&rig.cpu));
        cpu_run(&rig.cpu, due + 2 * MICROSECOND);
        cr_assert_eq(rig.cpu.psw.address, 0xABC);
        cr_assert_eq(rig_doubleword(&rig, LOCATION_TIMER) >> 32, 0xFFFFFF00);
        cr_assert_eq(rig_doubleword(&rig, LOCATION_EXTERNAL_OLD_PSW) >> 32 & 0xFFFF,
                     EXTERNAL_TIMER);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_timer, a_loop_that_reads_it_is_not_endless) {
    Rig rig;
    load_timed(&rig, CPU_MODEL_GENERIC, "9501 0051 4770 0400 8200 0058"); /* CLI 81,1; BNE; LPSW */
    cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_WAIT);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_TIMER) >> 32, 0x1FF00);
    cpu_free(&rig.cpu);
}

Test(cpu_timer, on_the_model_30_counts_five_at_each_cycle_of_the_mains) {
    Rig rig;
    load_timed(&rig, CPU_MODEL_30, "47F0 0400");
    cpu_run(&rig.cpu, SECOND / 60 * 2 + MILLISECOND * 15);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_TIMER) >> 32, 0x38400 - 2 * 0x500);
    cpu_free(&rig.cpu);
}

Test(cpu_timer, stands_still_during_an_ipl) {
    Rig rig;
    load_timed(&rig, CPU_MODEL_GENERIC, "47F0 0400");
    rig_put(&rig, LOCATION_IPL_PSW, "0000000000000400");
    cpu_reset(&rig.cpu);
    rig.now += SECOND;
    cpu_load_psw(&rig.cpu, LOCATION_IPL_PSW);
    rig_run(&rig, 1);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_TIMER) >> 32, 0x38400);
    cpu_free(&rig.cpu);
}

Test(cpu_timer, leaves_its_word_alone_when_it_is_off) {
    Rig rig;
    rig_load(&rig, "47F0 0400");
    cpu_run(&rig.cpu, HOUR);
    cr_assert_eq(rig_doubleword(&rig, LOCATION_TIMER), 0);
    cr_assert_eq(rig.cpu.instructions, HOUR / MICROSECOND);
    cpu_free(&rig.cpu);
}
