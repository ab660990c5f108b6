/* Seeded random instruction streams, held against Hercules. Those for System/360 keep to what it
 * and System/370 agree on: aligned operands, EBCDIC mode, and the unprivileged instructions. Those
 * for the later machines are run by Hercules as an ESA/390 with 24-bit addresses. */
#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/bytes.h"
#include "lib/base/file.h"
#include "lib/base/macros.h"
#include "lib/isa/s360_disassemble.h"
#include "tests/support/random.h"
#include "tests/unit/emu360/cpu_rig.h"

/* Each stream has a slot of code and a slot of data. Registers 11 to 13 are its index, its data's
 * base and its code's base. */
enum { STREAMS = 400, SLOT = 0x100, CODE = 0x1000, DATA = 0x1C000, IMAGE_SIZE = 0x36000 };

/* A slot of data: operands, then registers and code before and after, then a sum of old PSWs. */
enum { OPERANDS = 0x90, GENERAL = 0x90, FLOATING = 0xC0, LINK = 0xE0, OLD_PSWS = 0xE8 };

enum { CARD = 80, CCWS_A_CARD = CARD / CCW_SIZE };

typedef struct {
    Random *random;
    uint8_t *code, *data;
    uint32_t length;
    S360Arch arch;
} Stream;

static uint32_t pick(Stream *stream, uint32_t bound) {
    return random_below(stream->random, bound);
}

/* A word that is often at an edge of arithmetic. */
static uint32_t pick_word(Stream *stream) {
    static const uint32_t edges[] = {0, 0x7FFFFFFF, 0x80000000, 0x10000, 0x41100000, 0x7F0FFFFF};
    uint32_t bits = random_next(stream->random);
    switch (pick(stream, 5)) {
    case 0: return edges[pick(stream, COUNT_OF(edges))] + pick(stream, 3) - 1;
    case 1: return (int32_t)bits >> pick(stream, 32);
    case 2: return 0x40000000 | (bits & 0x83000000) | (bits & 0xFFFFFF) >> 4 * pick(stream, 7);
    default: return bits;
    }
}

static void put_packed(Stream *stream, uint8_t *field, uint32_t length) {
    uint32_t zeros = pick(stream, 2 * length);
    uint32_t least = pick(stream, 6) == 0 ? 9 : 0;
    for (uint32_t i = 0; i < 2 * length; i++) {
        uint8_t digit = i < zeros ? 0 : least + pick(stream, 10 - least);
        field[i / 2] = field[i / 2] << 4 | (i == 2 * length - 1 ? 0xA + pick(stream, 6) : digit);
    }
}

static void emit(Stream *stream, uint64_t text) {
    uint32_t length = text >> 32 != 0 ? 6 : text >> 16 != 0 ? 4 : 2;
    store_be(stream->code + stream->length, length, text);
    stream->length += length;
}

static uint32_t pick_register(Stream *stream, S360Register kind) {
    return kind == S360_REGISTER_FLOAT      ? 2 * pick(stream, 4)
           : kind == S360_REGISTER_EXTENDED ? 4 * pick(stream, 2)
           : kind == S360_REGISTER_PAIR     ? 2 * pick(stream, 5)
           : kind == S360_REGISTER_MASK     ? pick(stream, 16)
                                            : pick(stream, 10);
}

static void emit_storage_to_storage(Stream *stream, const S360Instruction *instruction) {
    static const uint8_t pattern[] = {0x20, 0x20, 0x20, 0x20, 0x21, 0x22, 0x4B, 0x5C};
    uint32_t first = pick(stream, OPERANDS - 32);
    uint32_t second = pick(stream, 4) == 0 ? first + pick(stream, 12) : pick(stream, OPERANDS - 32);
    uint32_t l1 = pick(stream, 16);
    uint32_t l2 = pick(stream, pick(stream, 4) == 0 ? 16 : l1 / 2 + 1);
    if (instruction->feature == S360_FEATURE_DECIMAL) {
        second = (first + 32 + pick(stream, 48)) % (OPERANDS - 16);
        put_packed(stream, stream->data + first, l1 + 1);
        put_packed(stream, stream->data + second, l2 + 1);
    }
    if (instruction->id == S360_SRP) {
        emit(stream, 0xF000C0000000 | (uint64_t)(l1 << 4 | pick(stream, 10)) << 32 | first << 16 |
                         (pick(stream, 4) == 0 ? pick(stream, 64) : (pick(stream, 12) - 6) & 63));
        return;
    }
    for (uint32_t i = 0; (instruction->id == S360_ED || instruction->id == S360_EDMK) && i <= l1;
         i++)
        stream->data[first + i] = pattern[pick(stream, COUNT_OF(pattern))];
    if (instruction->form == S360_FORM_SS_L && instruction->feature == S360_FEATURE_STANDARD &&
        pick(stream, 8) == 0)
        emit(stream, 0x44B0D000 + stream->length + 4); /* EX 11,*+4 */
    uint64_t lengths = instruction->form == S360_FORM_SS_L ? l1 : l1 << 4 | l2;
    emit(stream, (uint64_t)instruction->opcode << 40 | lengths << 32 | (0xC000U + first) << 16 |
                     (0xC000 + second));
}

/* Whether the two architectures agree on an instruction, and a stream can contain it. */
static bool is_common(const S360Instruction *instruction) {
    return (instruction->traits & (S360_TRAIT_PRIVILEGED | S360_TRAIT_SPECIAL)) == 0;
}

/* Points a pair of registers at an operand of MVCL or CLCL. */
static void emit_long_operand(Stream *stream, uint32_t pair) {
    emit(stream, 0x4100C000 | pair << 20 | pick(stream, pick(stream, 2) == 0 ? 8 : OPERANDS - 24));
    emit(stream, 0x41100000 | pair << 20 | pick(stream, pick(stream, 2) == 0 ? 3 : 24));
}

static void emit_immediate(Stream *stream, const S360Instruction *instruction, uint32_t r1,
                           uint32_t r3) {
    uint32_t head =
        instruction->opcode > 0xFF ? instruction->opcode : instruction->opcode << 8 | r3;
    uint32_t value = s360_is_relative(instruction->form) ? 4 : pick_word(stream) & 0xFFFF;
    emit(stream, (head | r1 << 4) << 16 | value);
    if (s360_is_relative(instruction->form))
        emit(stream, 0x41AA0001);
}

static void emit_instruction(Stream *stream, const S360Instruction *instruction) {
    uint32_t r1 = pick_register(stream, instruction->first);
    uint32_t r2 = pick_register(stream, instruction->second);
    bool is_aligned = stream->arch == S360_ARCH_360 || pick(stream, 2) == 0;
    uint32_t address =
        0xC000 + (pick(stream, OPERANDS - 48) & -(is_aligned ? instruction->alignment : 1));
    bool branches = (instruction->traits & S360_TRAIT_BRANCH) != 0;
    if (s360_length(s360_first_byte(instruction)) == 6) {
        emit_storage_to_storage(stream, instruction);
        return;
    }
    if (instruction->arch == S360_ARCH_390) {
        emit_immediate(stream, instruction, r1, r2);
        return;
    }
    if (instruction->id == S360_MVCL || instruction->id == S360_CLCL) {
        emit_long_operand(stream, r1);
        emit_long_operand(stream, r2);
        emit(stream, 0xBF180000 | r2 << 20 | address); /* ICM gives it a padding byte */
    }
    if ((instruction->id == S360_CS || instruction->id == S360_CDS) && pick(stream, 2) == 0)
        emit(stream, 0x98010000 + r1 * 0x110000 + address); /* LM makes the operands equal */
    if (s360_length(instruction->opcode) == 2) {
        emit(stream, instruction->opcode << 8 | r1 << 4 | (branches ? 0 : r2));
        return;
    }
    if (instruction->form == S360_FORM_RX) {
        r2 = branches || instruction->id == S360_CVB ? 0 : 11 * pick(stream, 2);
    } else if (instruction->form == S360_FORM_RS_SHIFT) {
        address = pick(stream, 11) << 12 | pick(stream, 64);
    } else if (instruction->form == S360_FORM_SI) {
        r1 = pick(stream, 16);
        r2 = pick(stream, 16);
    } else if (instruction->id == S360_LM || instruction->id == S360_STM) {
        r2 = MAX(r1, r2);
    }
    if (instruction->id == S360_CVB)
        put_packed(stream, stream->data + address - 0xC000, 8);
    emit(stream, (uint32_t)instruction->opcode << 24 | r1 << 20 | r2 << 16 |
                     (branches ? 0xD000 + stream->length + 8 : address));
    if (branches)
        emit(stream, 0x41AA0001); /* LA 10,1(10) shows whether it was taken */
}

static void write_stream(Stream *stream) {
    for (uint32_t at = 0; at < OLD_PSWS; at += 4)
        store_be32(stream->data + at, pick_word(stream));
    emit(stream, 0x980AC000 + GENERAL); /* LM 0,10 */
    emit(stream, 0x0400);               /* SPM 0 */
    for (uint32_t f = 0; f < 4; f++)
        emit(stream, 0x6800C000 + (f << 21) + FLOATING + 8 * f); /* LD */
    while (stream->length < SLOT - 64) {
        const S360Instruction *instruction =
            &S360_INSTRUCTION_TABLE[stream->arch == S360_ARCH_360 || pick(stream, 2) == 0
                                        ? pick(stream, S360_MVCL)
                                        : S360_MVCL + pick(stream, S360_BRXLE + 1 - S360_MVCL)];
        if (is_common(instruction))
            emit_instruction(stream, instruction);
        if (is_common(instruction) && (instruction->traits & S360_TRAIT_CC) != 0) {
            emit(stream,
                 0x05E0); /* BALR 14,0 takes the code, and BXLE 15,14,*+4 adds it to a sum */
            emit(stream, 0x87FED000 + stream->length + 4);
        }
    }
    emit(stream, 0x900AC000 + GENERAL); /* STM 0,10 */
    emit(stream, 0x50F0C000 + LINK);    /* ST 15 */
    for (uint32_t f = 0; f < 4; f++)
        emit(stream, 0x6000C000 + (f << 21) + FLOATING + 8 * f); /* STD */
    emit(stream, 0x41CC0000 + SLOT);                             /* LA 12,SLOT(12) */
    emit(stream, 0x41DD0000 + SLOT);                             /* LA 13,SLOT(13) */
    emit(stream, 0x07FD);                                        /* BR 13 */
}

static void write_image(Rig *rig, uint64_t seed, S360Arch arch) {
    Random random = {seed};
    uint8_t *image = rig->cpu.storage.bytes;
    rig_put(rig, 0, "0000000000000400");
    /* LM 11,15; BR 13 */
    rig_put(rig, RIG_START, "98BF 0408 07FD 0000 00000008 0001C000 00001000 00000000 00000000");
    /* The handler: XC OLD_PSWS(8,12),40; LPSW 40 */
    rig_put(rig, LOCATION_PROGRAM_NEW_PSW, "0000000000000500");
    rig_put(rig, 0x500, "D707 C0E8 0028 8200 0028");
    for (uint32_t i = 0; i < STREAMS; i++)
        write_stream(&(Stream){&random, image + CODE + i * SLOT, image + DATA + i * SLOT, 0, arch});
    rig_put(rig, CODE + STREAMS * SLOT, "8200 D008 0000 0000 0002000000000000"); /* LPSW to wait */
    if (arch != S360_ARCH_360) /* Only the code and the address are summed. */
        rig_put(rig, 0x500, "D701 C0EA 002A D702 C0ED 002D 8200 0028");
}

/* ESA/390's PSWs have bit 12 on, and it stores an interruption's code at 142. */
static void convert_to_esa(uint8_t *image) {
    image[1] |= 8;
    image[LOCATION_PROGRAM_NEW_PSW + 1] |= 8;
    image[CODE + STREAMS * SLOT + 9] |= 8;
    image[0x505] = 142;
}

/* A deck of CCWs alone: each card of them reads nine cards of the image, and the next of its kind.
 */
static Buffer deck_of(const uint8_t *image) {
    Buffer deck = {0};
    uint8_t *card = memset(buffer_extend(&deck, CARD), 0, CARD);
    ccw_encode((Ccw){CCW_READ, IMAGE_SIZE, CCW_CHAIN_COMMAND, CARD}, card + LOCATION_IPL_CCW1);
    ccw_encode((Ccw){CCW_TIC, IMAGE_SIZE, 0, 1}, card + LOCATION_IPL_CCW2);
    uint32_t address = 0;
    for (uint32_t next = IMAGE_SIZE + CARD; address + CARD * CCWS_A_CARD < IMAGE_SIZE;
         next += CARD) {
        card = buffer_extend(&deck, CARD);
        for (uint32_t i = 0; i < CCWS_A_CARD; i++) {
            uint32_t to = i == CCWS_A_CARD - 1 ? next : address + i * CARD;
            ccw_encode((Ccw){CCW_READ, to, CCW_CHAIN_COMMAND, CARD}, card + i * CCW_SIZE);
        }
        buffer_add(&deck, image + address, CARD * (CCWS_A_CARD - 1));
        address += CARD * (CCWS_A_CARD - 1);
    }
    card = memset(buffer_extend(&deck, CARD), 0, CARD);
    ccw_encode((Ccw){CCW_CONTROL, 0, CCW_SLI, 1}, card);
    return deck;
}

/* Storage as Hercules leaves it. */
static Buffer run_on_hercules(const uint8_t *image, const char *mode) {
    char folder[] = "/tmp/cpu-hercules-XXXXXX";
    char text[200];
    Diag diag = diag_to_stderr("test");
    Buffer deck = deck_of(image);
    Buffer core = {0};
    cr_assert_not_null(mkdtemp(folder));
    snprintf(text, sizeof text, "%s/deck", folder);
    cr_assert(file_write(text, &deck, &diag));
    snprintf(text, sizeof text,
             "HERCULES_MODE=%s bash -c '. tests/support/hercules.bash; hercules_run $0 $0/deck' %s",
             mode, folder);
    bool ran = system(text) == 0;
    snprintf(text, sizeof text, "%s/core.bin", folder);
    ran = ran && file_read(text, &core, &diag);
    snprintf(text, sizeof text, "rm -r %s", folder);
    cr_assert(system(text) == 0 && ran);
    buffer_free(&deck);
    return core;
}

static void show_stream(const uint8_t *code) {
    for (size_t at = 0; at < SLOT && code[at] != 0;) {
        char text[S360_TEXT_SIZE];
        size_t length = s360_disassemble(code + at, SLOT - at, S360_ARCH_390, text);
        fprintf(stderr, "%02zX %s\n", at, text);
        at += length;
    }
}

static void compare_streams(S360Arch arch) {
    const char *more = getenv("HERCULES_SEEDS");
    for (uint32_t seed = 1; seed <= (more ? strtoul(more, NULL, 10) : 8); seed++) {
        Rig rig;
        rig_init(&rig, (CpuConfig){.storage_size = 0x40000, .arch = arch});
        write_image(&rig, seed, arch);
        const uint8_t *ours = rig.cpu.storage.bytes;
        uint8_t *theirs = memcpy(malloc(IMAGE_SIZE), ours, IMAGE_SIZE);
        if (arch != S360_ARCH_360)
            convert_to_esa(theirs);
        Buffer core = run_on_hercules(theirs, arch == S360_ARCH_360 ? "S/370" : "ESA/390");
        free(theirs);
        cr_assert_eq(cpu_run(&rig.cpu, CPU_NEVER), CPU_STOP_WAIT);
        cr_assert_gt(rig.cpu.instructions, STREAMS * 50);
        for (uint32_t at = DATA; at < DATA + STREAMS * SLOT; at += 8) {
            if (load_be64(ours + at) != load_be64(core.bytes + at)) {
                show_stream(ours + CODE + (at - DATA) / SLOT * SLOT);
                cr_assert_fail("seed %u, at %06X: %016" PRIX64 ", but Hercules has %016" PRIX64,
                               seed, at, load_be64(ours + at), load_be64(core.bytes + at));
            }
        }
        buffer_free(&core);
        cpu_free(&rig.cpu);
    }
}

Test(cpu_hercules, random_streams_leave_the_same_storage) {
    compare_streams(S360_ARCH_360);
}

Test(cpu_hercules, so_do_those_of_the_later_machines) {
    compare_streams(S360_ARCH_390);
}
