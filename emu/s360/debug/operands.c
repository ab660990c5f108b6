/* The storage operands of each instruction: where, how long, and in which direction. */
#include "emu/s360/debug/operands.h"

#include <inttypes.h>

#include "emu/s360/cpu/peek.h"
#include "emu/s360/system/system.h"
#include "lib/base/bytes.h"
#include "lib/media/codepage.h"

enum {
    FIELD_BITS = 4,
    FIELD_MASK = 0xF,
    DISPLACEMENT_MASK = 0xFFF,
    WORD_SIZE = 4,
    LARGEST_DIGIT = 9,
    DIGIT_SELECTOR = 0x20,
    SIGNIFICANCE_STARTER = 0x21,
    BYTES_SHOWN = 24,
};

/* One storage operand. One that is only an address has no length. */
typedef struct {
    uint32_t address, length;
    bool read, written;
} Operand;

/* An instruction as it will be executed: for EX, its subject, with the register ORed in. */
typedef struct {
    const S360Instruction *row; /* null if there is no such instruction */
    uint32_t address;
    uint8_t bytes[S360_LONGEST_INSTRUCTION];
    Operand operands[2];
    size_t count;
} Instruction;

static uint8_t first_field(const Instruction *instruction) {
    return instruction->bytes[1] >> FIELD_BITS;
}

static uint8_t second_field(const Instruction *instruction) {
    return instruction->bytes[1] & FIELD_MASK;
}

static uint32_t address_part(const Cpu *cpu, uint32_t number) {
    return number == 0 ? 0 : cpu->gpr[number];
}

/* The address that the halfword of base and displacement at `field` stands for. */
static uint32_t effective(const Cpu *cpu, const uint8_t *field, uint32_t index) {
    return (address_part(cpu, field[0] >> FIELD_BITS) + address_part(cpu, index) +
            (load_be16(field) & DISPLACEMENT_MASK)) &
           S360_ADDRESS_MASK;
}

static uint32_t single_length(const Instruction *instruction) {
    const S360Instruction *row = instruction->row;
    switch (row->id) {
    case S360_LM:
    case S360_STM:
        return WORD_SIZE *
               (((second_field(instruction) - first_field(instruction)) & FIELD_MASK) + 1U);
    case S360_ICM:
    case S360_STCM:
    case S360_CLM: return (uint32_t)__builtin_popcount(second_field(instruction));
    case S360_STCK: return sizeof(uint64_t);
    case S360_MC:
    case S360_LA:
    case S360_EX:
    case S360_SIO:
    case S360_TIO:
    case S360_HIO:
    case S360_TCH:
    case S360_DIAGNOSE: return 0;
    default:
        return (row->traits & S360_TRAIT_BRANCH) != 0 || row->form == S360_FORM_RS_SHIFT ||
                       row->arch == S360_ARCH_ASSIST
                   ? 0
                   : row->alignment;
    }
}

/* Sets the direction of the first storage operand. */
static void set_direction(const Instruction *instruction, Operand *first) {
    switch (instruction->row->id) {
    case S360_ST:
    case S360_STH:
    case S360_STC:
    case S360_STM:
    case S360_STCM:
    case S360_STCK:
    case S360_MVCL:
    case S360_STE:
    case S360_STD:
    case S360_CVD:
    case S360_MVI:
    case S360_RDD:
    case S360_MVC:
    case S360_MVN:
    case S360_MVZ:
    case S360_MVO:
    case S360_PACK:
    case S360_UNPK:
    case S360_ZAP:
        first->read = false;
        first->written = true;
        break;
    case S360_NI:
    case S360_OI:
    case S360_XI:
    case S360_TS:
    case S360_CS:
    case S360_CDS:
    case S360_SRP:
    case S360_NC:
    case S360_OC:
    case S360_XC:
    case S360_TR:
    case S360_ED:
    case S360_EDMK:
    case S360_AP:
    case S360_SP:
    case S360_MP:
    case S360_DP: first->written = true; break;
    default: break;
    }
}

static void add_operand(Instruction *instruction, uint32_t address, uint32_t length) {
    instruction->operands[instruction->count++] = (Operand){address, length, .read = true};
}

/* How many source bytes ED takes for a pattern. */
static uint32_t edited_length(const Cpu *cpu, Operand pattern, uint32_t source) {
    uint32_t taken = 0;
    bool has_digit_left = false;
    for (uint32_t i = 0; i < pattern.length; i++) {
        uint8_t code = peek_byte(cpu, pattern.address + i);
        if (code == DIGIT_SELECTOR || code == SIGNIFICANCE_STARTER) {
            has_digit_left =
                !has_digit_left && (peek_byte(cpu, source + taken++) & FIELD_MASK) <= LARGEST_DIGIT;
        }
    }
    return taken;
}

/* The operands of MVCL or CLCL, as far as they lie in storage and will be used. */
static void find_long_operands(const Cpu *cpu, Instruction *instruction) {
    const uint8_t pairs[] = {first_field(instruction) & 0xE, second_field(instruction) & 0xE};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        uint32_t address = cpu->gpr[pairs[i]] & S360_ADDRESS_MASK;
        uint32_t room = cpu->storage.size - MIN(address, cpu->storage.size);
        add_operand(instruction, address, MIN(cpu->gpr[pairs[i] + 1] & S360_ADDRESS_MASK, room));
    }
    Operand *first = &instruction->operands[0];
    Operand *second = &instruction->operands[1];
    uint32_t used = first->length;
    if (instruction->row->id == S360_CLCL) {
        uint8_t pad = (uint8_t)(cpu->gpr[pairs[1] + 1] >> 24);
        for (used = 1; used < MAX(first->length, second->length); used++)
            if ((used <= first->length ? peek_byte(cpu, first->address + used - 1) : pad) !=
                (used <= second->length ? peek_byte(cpu, second->address + used - 1) : pad))
                break;
    }
    first->length = MIN(first->length, used);
    second->length = MIN(second->length, used);
}

static void find_operands(const Cpu *cpu, Instruction *instruction) {
    const S360Instruction *row = instruction->row;
    uint32_t first = effective(
        cpu, instruction->bytes + 2,
        row->form == S360_FORM_RX || row->form == S360_FORM_AREA ? second_field(instruction) : 0);
    uint32_t second = effective(cpu, instruction->bytes + 4, 0);
    if (row->form == S360_FORM_SS_LL) {
        add_operand(instruction, first, first_field(instruction) + 1U);
        add_operand(instruction, second, second_field(instruction) + 1U);
    } else if (row->form == S360_FORM_SS_L) {
        uint32_t length = instruction->bytes[1] + 1U;
        add_operand(instruction, first, length);
        if (row->id == S360_ED || row->id == S360_EDMK)
            length = edited_length(cpu, instruction->operands[0], second);
        add_operand(instruction, second, row->id == S360_TR || row->id == S360_TRT ? 0 : length);
    } else if (row->form == S360_FORM_SS_LI) {
        add_operand(instruction, first, first_field(instruction) + 1U);
    } else if (row->id == S360_MVCL || row->id == S360_CLCL) {
        find_long_operands(cpu, instruction);
    } else if (s360_length(instruction->bytes[0]) > 2 && row->arch != S360_ARCH_390) {
        add_operand(instruction, first, single_length(instruction));
    }
    set_direction(instruction, &instruction->operands[0]);
}

static Instruction decode(const Cpu *cpu, uint32_t address, uint8_t modifier) {
    Instruction instruction = {.address = address};
    peek_bytes(cpu, address, instruction.bytes, S360_LONGEST_INSTRUCTION);
    instruction.bytes[1] |= modifier;
    instruction.row = s360_find_opcode(instruction.bytes[0], instruction.bytes[1], peek_arch(cpu));
    if (instruction.row)
        find_operands(cpu, &instruction);
    return instruction;
}

static bool is(const Instruction *instruction, S360Id id) {
    return instruction->row && instruction->row->id == id;
}

static Instruction subject_of(const Cpu *cpu, const Instruction *execute) {
    return decode(cpu, execute->operands[0].address,
                  (uint8_t)address_part(cpu, first_field(execute)));
}

/* TR and TRT read only the entries that their arguments pick, and TRT only up to its find. */
static void foresee_table(const Cpu *cpu, Instruction *instruction, const Observer *observer) {
    Operand *arguments = &instruction->operands[0];
    for (uint32_t i = 0; i < arguments->length; i++) {
        uint32_t entry = instruction->operands[1].address + peek_byte(cpu, arguments->address + i);
        observe(observer, SEEN_READ, entry, 1, 0);
        if (is(instruction, S360_TRT) && peek_byte(cpu, entry) != 0)
            arguments->length = i + 1;
    }
}

/* Leaves out the bytes whose old contents have no bearing on the result. */
static void trim_reads(const Cpu *cpu, Instruction *instruction) {
    Operand *first = &instruction->operands[0];
    Operand *second = &instruction->operands[1];
    uint8_t immediate = instruction->bytes[1];
    if (is(instruction, S360_MVC) && first->address > second->address) {
        second->length = MIN(second->length, first->address - second->address);
    } else if ((is(instruction, S360_XC) && first->address == second->address) ||
               (is(instruction, S360_NI) && immediate == 0) ||
               (is(instruction, S360_OI) && immediate == UINT8_MAX)) {
        first->read = second->read = false;
    } else if (is(instruction, S360_CLC)) {
        uint32_t length = 1;
        while (length < first->length && peek_byte(cpu, first->address + length - 1) ==
                                             peek_byte(cpu, second->address + length - 1))
            length++;
        first->length = second->length = length;
    } else if (is(instruction, S360_UNPK) && second->length > 1 &&
               first->length == 2 * second->length - 1) {
        second->length--; /* the usual way to show hexadecimal takes one spare byte */
    }
}

static void foresee_fetch(const Instruction *instruction, const Observer *observer) {
    observe(observer, SEEN_FETCH, instruction->address, s360_length(instruction->bytes[0]), 0);
}

void operands_foresee(const void *machine, const Observer *observer) {
    const Cpu *cpu = machine;
    Instruction instruction = decode(cpu, cpu->psw.address, 0);
    foresee_fetch(&instruction, observer);
    if (is(&instruction, S360_EX)) {
        instruction = subject_of(cpu, &instruction);
        foresee_fetch(&instruction, observer);
    }
    if (is(&instruction, S360_SIO))
        observe(observer, SEEN_READ, LOCATION_CAW, CAW_SIZE, 0);
    if (is(&instruction, S360_TR) || is(&instruction, S360_TRT))
        foresee_table(cpu, &instruction, observer);
    trim_reads(cpu, &instruction);
    for (size_t i = 0; i < instruction.count; i++) {
        Operand operand = instruction.operands[i];
        if (operand.read && operand.length > 0)
            observe(observer, SEEN_READ, operand.address, operand.length, 0);
    }
    Operand first = instruction.operands[0];
    if (first.written)
        observe(observer, SEEN_WRITE, first.address, first.length, 0);
}

static void describe_general(const Cpu *cpu, uint32_t number, Buffer *text) {
    buffer_printf(text, "r%u = X'%08X' (%" PRId32 ")\n", number, cpu->gpr[number],
                  (int32_t)cpu->gpr[number]);
}

static void describe_register(const Cpu *cpu, S360Register kind, uint32_t number, Buffer *text) {
    if (kind == S360_REGISTER_GENERAL || kind == S360_REGISTER_PAIR)
        describe_general(cpu, number, text);
    if (kind == S360_REGISTER_PAIR && s360_register_allowed(kind, number))
        describe_general(cpu, number + 1, text);
    if (kind == S360_REGISTER_FLOAT && s360_register_allowed(kind, number))
        buffer_printf(text, "f%u = X'%016" PRIX64 "'\n", number, cpu->fpr[number / 2]);
}

static void describe_storage(const System360 *system, Operand operand, Buffer *text) {
    const Cpu *cpu = &system->cpu;
    if (operand.length == 0) {
        buffer_printf(text, "address %06X\n", operand.address);
        return;
    }
    if (operand.address + operand.length > cpu->storage.size) {
        buffer_printf(text, "%06X is beyond the end of storage\n", operand.address);
        return;
    }
    const uint8_t *bytes = cpu->storage.bytes + operand.address;
    uint32_t shown = MIN(operand.length, BYTES_SHOWN);
    buffer_printf(text, "%06X holds X'", operand.address);
    buffer_add_hex(text, bytes, shown);
    buffer_add_text(text, shown < operand.length ? "'..." : "'");
    bool is_text = true;
    for (uint32_t i = 0; i < shown; i++)
        is_text = is_text && ebcdic_is_graphic(bytes[i]);
    if (is_text) {
        buffer_add_text(text, " (C'");
        codepage_add_utf8(system->codepage, text, bytes, shown, '.');
        buffer_add_text(text, "')");
    }
    buffer_end_line(text);
}

void operands_describe(const void *machine, Buffer *text) {
    const Cpu *cpu = machine;
    Instruction instruction = decode(cpu, cpu->psw.address, 0);
    if (is(&instruction, S360_EX)) {
        instruction = subject_of(cpu, &instruction);
        buffer_printf(text, "executes %s at %06X\n",
                      instruction.row ? instruction.row->mnemonic : "data", instruction.address);
    }
    if (!instruction.row)
        return;
    describe_register(cpu, instruction.row->first, first_field(&instruction), text);
    if (second_field(&instruction) != first_field(&instruction) ||
        instruction.row->first == S360_REGISTER_MASK)
        describe_register(cpu, instruction.row->second, second_field(&instruction), text);
    for (size_t i = 0; i < instruction.count; i++)
        describe_storage(machine, instruction.operands[i], text);
}
