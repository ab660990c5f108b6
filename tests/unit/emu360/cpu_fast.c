/* The fast path and the skipping of loops, held against plain single-stepping. */
#include <criterion/criterion.h>
#include <inttypes.h>

#include "emu/s360/cpu/handlers.h"
#include "lib/base/bytes.h"
#include "lib/base/macros.h"
#include "tests/support/random.h"
#include "tests/unit/emu360/cpu_rig.h"

/* The program lies across a checkpoint. Registers 12 and 13 are its bases until it spoils them. */
enum { CODE = CHECKPOINT_SPACING * 2 - 0x60, MOST_INSTRUCTIONS = 60, DATA = 0x1000 };

typedef struct {
    Random random;
    uint8_t code[MOST_INSTRUCTIONS * S360_LONGEST_INSTRUCTION];
    uint32_t starts[MOST_INSTRUCTIONS + 1];
    uint32_t count;
} Program;

static S360Id pick_instruction(Random *random, S360Arch arch) {
#define ID_OF(mnemonic) S360_##mnemonic,
#define FOLLOWER_ID(leader, mnemonic) S360_##mnemonic,
    static const S360Id fused[] = {LEADERS(ID_OF) TESTS(ID_OF)
                                       FOLLOWERS(FOLLOWER_ID, FOLLOWER_ID, any)};
    static const S360Id patchers[] = {S360_STC, S360_STH, S360_MVI, S360_XI, S360_OI,
                                      S360_MVC, S360_XC,  S360_EX,  S360_BC, S360_BC};
    switch (random_below(random, 4)) {
    case 0: return patchers[random_below(random, COUNT_OF(patchers))];
    case 1: return random_below(random, arch == S360_ARCH_360 ? S360_MVCL : S360_BRXLE + 1);
    default: return fused[random_below(random, COUNT_OF(fused))];
    }
}

/* A base and displacement: an instruction, a byte within one, or data. */
static uint16_t pick_address(Program *program, const S360Instruction *instruction) {
    Random *random = &program->random;
    uint32_t start = program->starts[random_below(random, program->count)];
    if ((instruction->traits & S360_TRAIT_BRANCH) != 0 || instruction->id == S360_EX)
        return 0xC000 | start;
    if (random_below(random, 3) == 0)
        return (0xC000 | (start + random_below(random, 4))) & -instruction->alignment;
    return 0xD000 | (random_below(random, 64) & -instruction->alignment);
}

static void write_instruction(Program *program, const S360Instruction *instruction, uint8_t *text) {
    Random *random = &program->random;
    uint8_t left = random_below(random, instruction->first == S360_REGISTER_MASK ? 16 : 8);
    uint8_t right = random_below(random, 8);
    if (instruction->form == S360_FORM_RX)
        right = random_below(random, 8) == 0 ? 11 : 0;
    if (instruction->first == S360_REGISTER_PAIR || instruction->first == S360_REGISTER_FLOAT) {
        left &= 6;
        right &= instruction->form == S360_FORM_RR ? 6 : 15;
    }
    text[0] = s360_first_byte(instruction);
    if (instruction->opcode > 0xFF)
        right = instruction->opcode & 15;
    text[1] = instruction->form == S360_FORM_SS_L ? right : left << 4 | right;
    for (uint32_t at = 2; at < s360_length(text[0]); at += 2)
        store_be16(text + at, pick_address(program, instruction));
    if (s360_is_relative(instruction->form))
        store_be16(text + 2, ((load_be16(text + 2) & 0xFFF) - (text - program->code)) / 2);
}

static void load_random_program(Rig *rig, uint64_t seed) {
    Program program = {.random = {seed}};
    program.count = 2 + random_below(&program.random, seed % 2 == 0 ? 6 : MOST_INSTRUCTIONS - 2);
    S360Arch arch = seed % 5 < 3 ? S360_ARCH_360 : S360_ARCH_390;
    S360Id ids[MOST_INSTRUCTIONS] = {0};
    for (uint32_t i = 0; i < program.count; i++) {
        ids[i] = pick_instruction(&program.random, arch);
        program.starts[i + 1] =
            program.starts[i] + s360_length(s360_first_byte(&S360_INSTRUCTION_TABLE[ids[i]]));
    }
    for (uint32_t i = 0; i < program.count; i++)
        write_instruction(&program, &S360_INSTRUCTION_TABLE[ids[i]],
                          program.code + program.starts[i]);
    rig_init(rig, (CpuConfig){.storage_size = 0x2000, .arch = arch, .timer = seed % 3 == 0});
    random_fill(&program.random, rig->cpu.storage.bytes + DATA, 0x100);
    storage_write(&rig->cpu.storage, CODE, program.code, program.starts[program.count]);
    rig_put(rig, CODE + program.starts[program.count], "47F0 0200");

    /* The end of the program and each interruption lead back to its start, with the bases set. */
    rig_put(rig, 0x200, "98BD 0208 07FC 0000 00000008 000007A0 00001000");
    rig_put(rig, LOCATION_TIMER, "00000200");
    rig_put(rig, LOCATION_EXTERNAL_NEW_PSW, "0100000000000200 0000000000000200 0100000000000200");
    rig->cpu.psw = (Psw){.system_mask = PSW_MASK_EXTERNAL, .address = 0x200};
    rig->answer.condition_code = seed % 4;
}

/* Steps up to an instruction count. A limit of one more instruction leaves no room for a skip. */
static void step_to(Rig *rig, uint64_t instructions) {
    while (rig->cpu.instructions < instructions) {
        rig->cpu.instruction_limit = rig->cpu.instructions + 1;
        cpu_step(&rig->cpu, CPU_NEVER - 1);
    }
}

/* Runs up to a count or a wait. */
static void run_to(Rig *rig, uint64_t instructions) {
    rig->cpu.instruction_limit = instructions;
    while (cpu_run(&rig->cpu, CPU_NEVER - 1) == CPU_STOP_IO) {
    }
}

Test(cpu_fast, agrees_with_stepping_on_random_self_modifying_programs) {
    uint32_t made_volatile = 0;
    uint32_t looped = 0;
    for (uint64_t seed = 1; seed <= 800; seed++) {
        Rig fast;
        Rig slow;
        Random cuts = {seed};
        load_random_program(&fast, seed);
        load_random_program(&slow, seed);
        while (fast.cpu.instructions < 25000 && (fast.cpu.psw.amwp & PSW_WAIT) == 0) {
            run_to(&fast, fast.cpu.instructions + 1 + random_below(&cuts, 4000));
            step_to(&slow, fast.cpu.instructions);
            const char *difference = rig_difference(&fast, &slow);
            if (difference && (fast.cpu.psw.amwp & PSW_WAIT) == 0) {
                cr_assert_fail("seed %" PRIu64 ": %s at %" PRIu64, seed, difference,
                               fast.cpu.instructions);
            }
        }
        for (uint32_t at = CODE; at < DATA; at += 2)
            made_volatile += fast.cpu.storage.ops[at / 2].handler == HANDLER_VOLATILE;
        looped += fast.cpu.idle.watch_left != 0;
        cpu_free(&fast.cpu);
        cpu_free(&slow.cpu);
    }
    cr_assert(made_volatile > 100 && looped > 100, "too tame: %u, %u", made_volatile, looped);
}

Test(cpu_fast, stops_at_the_exact_count_in_a_long_run_without_branches) {
    for (uint64_t count = 1; count < 3000; count += 37) {
        Rig rig;
        rig_load(&rig, "");
        for (uint32_t i = 0; i < 3000; i++)
            rig_put(&rig, RIG_START + 2 * i, "1A12"); /* AR 1,2 */
        rig.cpu.gpr[2] = 1;
        cr_assert_eq(rig_run(&rig, count), CPU_STOP_LIMIT);
        cr_assert_eq(rig.cpu.gpr[1], count);
        cr_assert_eq(rig.cpu.psw.address, RIG_START + 2 * count);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_fast, sees_what_a_channel_stores_into_code) {
    Rig rig;
    rig_load(&rig, "4111 0001 4122 0001 47F0 0400"); /* LA 1,1(1); LA 2,1(2); B *-8 */
    rig_run(&rig, 3000);
    rig_put(&rig, RIG_START + 7, "05");
    rig_run(&rig, 3000);
    cr_assert_eq(rig.cpu.gpr[2], 1000 + 5000);
    cpu_free(&rig.cpu);
}

Test(cpu_fast, sees_a_change_to_any_byte_of_the_longest_fused_pair) {
    for (uint32_t at = RIG_START; at < RIG_START + OP_REACH; at++) {
        Rig rigs[2];
        for (size_t i = 0; i < 2; i++) {
            /* CLC 800(1),808; BE 410; DC 3H'0'; AR 1,2; B 400 */
            rig_load(&rigs[i], "D500 0800 0808 4780 0410 000000000000 1A12 47F0 0400");
            rig_put(&rigs[i], 0x801, "0102 0304 0506 0700 0000 FF");
            rig_put(&rigs[i], LOCATION_PROGRAM_NEW_PSW, "0000000000000400");
            rigs[i].cpu.gpr[2] = 1;
            (i == 0 ? run_to : step_to)(&rigs[i], 1000);
            uint8_t changed = rigs[i].cpu.storage.bytes[at] ^ 0x02;
            storage_write(&rigs[i].cpu.storage, at, &changed, 1);
            (i == 0 ? run_to : step_to)(&rigs[i], 2000);
        }
        cr_assert_null(rig_difference(&rigs[0], &rigs[1]), "byte %X", at);
        cpu_free(&rigs[0].cpu);
        cpu_free(&rigs[1].cpu);
    }
}

Test(cpu_fast, a_branch_mask_selects_codes_from_its_left) {
    static const uint32_t operands[][2] = {{0, 0},         {-1, 0},        {INT32_MIN, 0}, {1, 0},
                                           {INT32_MAX, 0}, {INT32_MAX, 1}, {INT32_MIN, -1}};
    static const uint32_t codes[] = {0, 1, 1, 2, 2, 3, 3};
    for (uint8_t mask = 0; mask < 16; mask++) {
        for (size_t i = 0; i < COUNT_OF(codes); i++) {
            Rig rig;
            rig_load(&rig, "1A12 4700 0800"); /* AR 1,2; BC mask,800 */
            rig.cpu.storage.bytes[RIG_START + 3] = mask << 4;
            rig.cpu.gpr[1] = operands[i][0];
            rig.cpu.gpr[2] = operands[i][1];
            rig_run(&rig, 2);
            cr_assert_eq(rig.cpu.psw.address == 0x800, (mask & 8 >> codes[i]) != 0);
            cpu_free(&rig.cpu);
        }
    }
}
