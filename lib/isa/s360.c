/* The System/360 instruction table as data, the extended mnemonics, and the look-ups. */
#include "lib/isa/s360.h"

#include <string.h>

#define ENTRY(architecture, symbol, text, code, shape, part, r1, r2, boundary, bits, title)        \
    [symbol] = {.mnemonic = (text),                                                                \
                .name = (title),                                                                   \
                .id = (symbol),                                                                    \
                .arch = (architecture),                                                            \
                .form = S360_FORM_##shape,                                                         \
                .feature = S360_FEATURE_##part,                                                    \
                .first = S360_REGISTER_##r1,                                                       \
                .second = S360_REGISTER_##r2,                                                      \
                .opcode = (code),                                                                  \
                .alignment = (boundary),                                                           \
                .traits = S360_TRAIT_##bits},
#define ENTRY_360(mnemonic, ...) ENTRY(S360_ARCH_360, S360_##mnemonic, #mnemonic, __VA_ARGS__)
#define ENTRY_370(mnemonic, ...) ENTRY(S360_ARCH_370, S360_##mnemonic, #mnemonic, __VA_ARGS__)
#define ENTRY_390(mnemonic, ...) ENTRY(S360_ARCH_390, S360_##mnemonic, #mnemonic, __VA_ARGS__)
#define ENTRY_ASSIST(mnemonic, ...) ENTRY(S360_ARCH_ASSIST, S360_##mnemonic, #mnemonic, __VA_ARGS__)

/* clang-format off */
const S360Instruction S360_INSTRUCTION_TABLE[S360_ID_COUNT] = {
    S360_INSTRUCTIONS(ENTRY_360)
    S370_INSTRUCTIONS(ENTRY_370)
    S390_INSTRUCTIONS(ENTRY_390)
    S370_CONTROL_INSTRUCTIONS(ENTRY_370)
    ASSIST_INSTRUCTIONS(ENTRY_ASSIST)
};
/* clang-format on */

const S360Branch S360_BRANCH_TABLE[S360_BRANCH_COUNT] = {
    {"B", "Branch", S360_BC, S360_ARCH_360, 15},
    {"NOP", "No operation", S360_BC, S360_ARCH_360, 0},
    {"BH", "Branch on high", S360_BC, S360_ARCH_360, 2},
    {"BL", "Branch on low", S360_BC, S360_ARCH_360, 4},
    {"BE", "Branch on equal", S360_BC, S360_ARCH_360, 8},
    {"BNH", "Branch on not high", S360_BC, S360_ARCH_360, 13},
    {"BNL", "Branch on not low", S360_BC, S360_ARCH_360, 11},
    {"BNE", "Branch on not equal", S360_BC, S360_ARCH_360, 7},
    {"BO", "Branch on overflow or ones", S360_BC, S360_ARCH_360, 1},
    {"BNO", "Branch on no overflow or not ones", S360_BC, S360_ARCH_360, 14},
    {"BP", "Branch on plus", S360_BC, S360_ARCH_360, 2},
    {"BM", "Branch on minus or mixed", S360_BC, S360_ARCH_360, 4},
    {"BZ", "Branch on zero", S360_BC, S360_ARCH_360, 8},
    {"BNP", "Branch on not plus", S360_BC, S360_ARCH_360, 13},
    {"BNM", "Branch on not minus or not mixed", S360_BC, S360_ARCH_360, 11},
    {"BNZ", "Branch on not zero", S360_BC, S360_ARCH_360, 7},
    {"BR", "Branch", S360_BCR, S360_ARCH_360, 15},
    {"NOPR", "No operation", S360_BCR, S360_ARCH_360, 0},
    {"BHR", "Branch on high", S360_BCR, S360_ARCH_370, 2},
    {"BLR", "Branch on low", S360_BCR, S360_ARCH_370, 4},
    {"BER", "Branch on equal", S360_BCR, S360_ARCH_370, 8},
    {"BNHR", "Branch on not high", S360_BCR, S360_ARCH_370, 13},
    {"BNLR", "Branch on not low", S360_BCR, S360_ARCH_370, 11},
    {"BNER", "Branch on not equal", S360_BCR, S360_ARCH_370, 7},
    {"BOR", "Branch on overflow or ones", S360_BCR, S360_ARCH_370, 1},
    {"BNOR", "Branch on no overflow or not ones", S360_BCR, S360_ARCH_370, 14},
    {"BPR", "Branch on plus", S360_BCR, S360_ARCH_370, 2},
    {"BMR", "Branch on minus or mixed", S360_BCR, S360_ARCH_370, 4},
    {"BZR", "Branch on zero", S360_BCR, S360_ARCH_370, 8},
    {"BNPR", "Branch on not plus", S360_BCR, S360_ARCH_370, 13},
    {"BNMR", "Branch on not minus or not mixed", S360_BCR, S360_ARCH_370, 11},
    {"BNZR", "Branch on not zero", S360_BCR, S360_ARCH_370, 7},
    {"J", "Jump", S360_BRC, S360_ARCH_390, 15},
    {"JNOP", "No operation", S360_BRC, S360_ARCH_390, 0},
    {"JH", "Jump on high", S360_BRC, S360_ARCH_390, 2},
    {"JL", "Jump on low", S360_BRC, S360_ARCH_390, 4},
    {"JE", "Jump on equal", S360_BRC, S360_ARCH_390, 8},
    {"JNH", "Jump on not high", S360_BRC, S360_ARCH_390, 13},
    {"JNL", "Jump on not low", S360_BRC, S360_ARCH_390, 11},
    {"JNE", "Jump on not equal", S360_BRC, S360_ARCH_390, 7},
    {"JO", "Jump on overflow or ones", S360_BRC, S360_ARCH_390, 1},
    {"JNO", "Jump on no overflow or not ones", S360_BRC, S360_ARCH_390, 14},
    {"JP", "Jump on plus", S360_BRC, S360_ARCH_390, 2},
    {"JM", "Jump on minus or mixed", S360_BRC, S360_ARCH_390, 4},
    {"JZ", "Jump on zero", S360_BRC, S360_ARCH_390, 8},
    {"JNP", "Jump on not plus", S360_BRC, S360_ARCH_390, 13},
    {"JNM", "Jump on not minus or not mixed", S360_BRC, S360_ARCH_390, 11},
    {"JNZ", "Jump on not zero", S360_BRC, S360_ARCH_390, 7},
};

static const struct {
    const char *format;
    const char *operands;
} FORMS[] = {
    [S360_FORM_RR] = {"RR", "R1,R2"},
    [S360_FORM_RR_R1] = {"RR", "R1"},
    [S360_FORM_RR_I] = {"RR", "I"},
    [S360_FORM_RX] = {"RX", "R1,D2(X2,B2)"},
    [S360_FORM_RS] = {"RS", "R1,R3,D2(B2)"},
    [S360_FORM_RS_SHIFT] = {"RS", "R1,D2(B2)"},
    [S360_FORM_SI] = {"SI", "D1(B1),I2"},
    [S360_FORM_S] = {"S", "D1(B1)"},
    [S360_FORM_S_NONE] = {"S", ""},
    [S360_FORM_SS_L] = {"SS", "D1(L,B1),D2(B2)"},
    [S360_FORM_SS_LL] = {"SS", "D1(L1,B1),D2(L2,B2)"},
    [S360_FORM_SS_LI] = {"SS", "D1(L1,B1),D2(B2),I3"},
    [S360_FORM_RI] = {"RI", "R1,I2"},
    [S360_FORM_RI_MASK] = {"RI", "R1,I2"},
    [S360_FORM_RI_JUMP] = {"RI", "R1,S2"},
    [S360_FORM_RSI] = {"RSI", "R1,R3,S2"},
    [S360_FORM_AREA] = {"RXSS", "D1(X1,B1),L"},
};

const S360Instruction *s360_find_mnemonic(const char *mnemonic) {
    for (size_t id = 0; id < S360_ID_COUNT; id++)
        if (id != S360_DIAGNOSE && strcmp(S360_INSTRUCTION_TABLE[id].mnemonic, mnemonic) == 0)
            return &S360_INSTRUCTION_TABLE[id];
    return NULL;
}

#define OPCODE_CASE(mnemonic, opcode, ...)                                                         \
    case opcode: return &S360_INSTRUCTION_TABLE[S360_##mnemonic];

static const S360Instruction *original_with(uint32_t opcode) {
    switch (opcode) {
        S360_INSTRUCTIONS(OPCODE_CASE)
    default: return NULL;
    }
}

static const S360Instruction *later_with(uint32_t opcode) {
    switch (opcode) {
        S370_INSTRUCTIONS(OPCODE_CASE)
        S390_INSTRUCTIONS(OPCODE_CASE)
        S370_CONTROL_INSTRUCTIONS(OPCODE_CASE)
        ASSIST_INSTRUCTIONS(OPCODE_CASE)
    default: return NULL;
    }
}

/* The operation code of two bytes, without the register that some have in the second. */
static uint32_t long_opcode(uint8_t first, uint8_t second) {
    const S360Instruction *dump = &S360_INSTRUCTION_TABLE[S360_XDUMP];
    if (first == XDUMP_OF_REGISTERS && second == (dump->opcode & 0xFF))
        return dump->opcode;
    if (first == s360_first_byte(dump))
        second &= 0xF0;
    else if (first == s360_first_byte(&S360_INSTRUCTION_TABLE[S360_BRC]))
        second &= 0x0F;
    return (uint32_t)first << 8 | second;
}

const S360Instruction *s360_find_opcode(uint8_t first, uint8_t second, S360Arch arch) {
    const S360Instruction *later = first == 0 ? NULL : later_with(long_opcode(first, second));
    later = later ? later : later_with(first);
    return later && later->arch <= arch ? later : original_with(first);
}

const S360Branch *s360_find_branch(S360Id id, uint8_t mask, S360Arch arch) {
    for (size_t i = 0; i < S360_BRANCH_COUNT; i++) {
        const S360Branch *branch = &S360_BRANCH_TABLE[i];
        if (branch->id == id && branch->mask == mask && branch->arch <= arch)
            return branch;
    }
    return NULL;
}

bool s360_register_allowed(S360Register kind, uint32_t number) {
    switch (kind) {
    case S360_REGISTER_PAIR: return number <= 14 && number % 2 == 0;
    case S360_REGISTER_FLOAT: return number <= 6 && number % 2 == 0;
    case S360_REGISTER_EXTENDED: return number == 0 || number == 4;
    default: return number <= 15;
    }
}

const char *s360_arch_name(S360Arch arch) {
    static const char *const NAMES[] = {"System/360", "System/370", "ESA/390", "ASSIST"};
    return NAMES[arch];
}

const char *s360_form_format(S360Form form) {
    return FORMS[form].format;
}

const char *s360_form_operands(S360Form form) {
    return FORMS[form].operands;
}
