/* Turns System/360 machine instructions back into assembler statements. */
#include "lib/isa/s360_disassemble.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/base/bytes.h"

__attribute__((format(printf, 2, 3))) static void put(S360Statement *statement, const char *format,
                                                      ...) {
    size_t used = strlen(statement->operands);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(statement->operands + used, sizeof statement->operands - used, format, arguments);
    va_end(arguments);
}

/* Without a base register a displacement is an address or a device, best read in hexadecimal. */
static void put_displacement(S360Statement *statement, S360Address address) {
    bool is_count = statement->instruction->form == S360_FORM_RS_SHIFT ||
                    (statement->instruction->id == S360_LA && address.displacement < 10);
    bool is_address = address.base == 0 && address.index == 0 && !is_count;
    put(statement, is_address ? "X'%03X'" : "%u", address.displacement);
}

/* D(B), or D(X,B) if there is an index or the form has room for one. */
static void put_address(S360Statement *statement, S360Address address) {
    put_displacement(statement, address);
    if (address.base == 0 && address.index == 0)
        return;
    if (statement->instruction->form == S360_FORM_RX ||
        statement->instruction->form == S360_FORM_AREA)
        put(statement, "(%u,%u)", address.index, address.base);
    else
        put(statement, "(%u)", address.base);
}

/* D(L,B), from a length code. */
static void put_field(S360Statement *statement, S360Address address, uint32_t length_code) {
    put_displacement(statement, address);
    put(statement, "(%u", length_code + 1);
    if (address.base != 0)
        put(statement, ",%u", address.base);
    put(statement, ")");
}

/* R1 and its comma, unless an extended mnemonic stands for it. */
static void put_first(S360Statement *statement) {
    if (statement->mnemonic == statement->instruction->mnemonic)
        put(statement, "%u,", statement->first);
}

static void put_storage_to_storage(S360Statement *statement, uint8_t second_byte) {
    S360Form form = statement->instruction->form;
    put_field(statement, statement->addresses[0],
              form == S360_FORM_SS_L ? second_byte : statement->first);
    put(statement, ",");
    if (form == S360_FORM_SS_LL)
        put_field(statement, statement->addresses[1], statement->second);
    else
        put_address(statement, statement->addresses[1]);
    if (form == S360_FORM_SS_LI)
        put(statement, ",%u", statement->second);
}

static int32_t halfword_of(const uint8_t *bytes) {
    return (int16_t)load_be16(bytes + 2);
}

/* The length is a number, or a register in parentheses. */
static void put_area(S360Statement *statement) {
    S360Address length = statement->addresses[1];
    put_address(statement, statement->addresses[0]);
    put(statement, ",");
    if (length.base == 0 || length.displacement != 0)
        put(statement, "%u", length.displacement);
    if (length.base != 0)
        put(statement, "(%u)", length.base);
}

static void put_operands(S360Statement *statement, const uint8_t *bytes) {
    uint8_t second_byte = bytes[1];
    switch (statement->instruction->form) {
    case S360_FORM_RR:
        put_first(statement);
        put(statement, "%u", statement->second);
        break;
    case S360_FORM_RR_R1: put(statement, "%u", statement->first); break;
    case S360_FORM_RR_I: put(statement, "%u", second_byte); break;
    case S360_FORM_RX:
    case S360_FORM_RS_SHIFT:
        put_first(statement);
        put_address(statement, statement->addresses[0]);
        break;
    case S360_FORM_RS:
        put(statement, "%u,%u,", statement->first, statement->second);
        put_address(statement, statement->addresses[0]);
        break;
    case S360_FORM_SI:
        put_address(statement, statement->addresses[0]);
        put(statement, ",X'%02X'", second_byte);
        break;
    case S360_FORM_S: put_address(statement, statement->addresses[0]); break;
    case S360_FORM_S_NONE: break;
    case S360_FORM_SS_L:
    case S360_FORM_SS_LL:
    case S360_FORM_SS_LI: put_storage_to_storage(statement, second_byte); break;
    case S360_FORM_RI: put(statement, "%u,%d", statement->first, halfword_of(bytes)); break;
    case S360_FORM_RI_MASK:
        put(statement, "%u,X'%04X'", statement->first, load_be16(bytes + 2));
        break;
    case S360_FORM_RI_JUMP:
        put_first(statement);
        put(statement, "*%+d", 2 * halfword_of(bytes));
        break;
    case S360_FORM_RSI:
        put(statement, "%u,%u,*%+d", statement->first, statement->second, 2 * halfword_of(bytes));
        break;
    case S360_FORM_AREA:
        if (bytes[0] != XDUMP_OF_REGISTERS)
            put_area(statement);
        break;
    }
}

/* Whether the bits that the machine ignores, and that no operand sets, are zero. */
static bool unused_bits_are_zero(const S360Statement *statement, const uint8_t *bytes) {
    switch (statement->instruction->form) {
    case S360_FORM_RR_R1:
    case S360_FORM_RS_SHIFT: return statement->second == 0;
    case S360_FORM_S: return statement->instruction->opcode > UINT8_MAX || bytes[1] == 0;
    case S360_FORM_S_NONE: return bytes[2] == 0 && bytes[3] == 0;
    default: return true;
    }
}

static bool register_fits(S360Register kind, uint8_t number) {
    return kind == S360_REGISTER_NONE || s360_register_allowed(kind, number);
}

static S360Address address_at(const uint8_t *bytes) {
    return (S360Address){.displacement = (uint16_t)((bytes[0] & 0x0F) << 8 | bytes[1]),
                         .base = (uint8_t)(bytes[0] >> 4)};
}

bool s360_take_apart(const uint8_t *bytes, size_t size, S360Arch arch, S360Statement *statement) {
    if (size == 0 || size < s360_length(bytes[0]))
        return false;
    const S360Instruction *instruction = s360_find_opcode(bytes[0], bytes[1], arch);
    if (!instruction)
        return false;
    *statement = (S360Statement){.instruction = instruction,
                                 .mnemonic = instruction->mnemonic,
                                 .length = s360_length(bytes[0]),
                                 .first = (uint8_t)(bytes[1] >> 4),
                                 .second = (uint8_t)(bytes[1] & 0x0F)};
    bool is_immediate = instruction->arch == S360_ARCH_390;
    for (size_t at = 2; at < statement->length && !is_immediate; at += 2)
        statement->addresses[statement->address_count++] = address_at(bytes + at);
    if (instruction->form == S360_FORM_RX || instruction->form == S360_FORM_AREA)
        statement->addresses[0].index = statement->second;
    const S360Branch *branch = s360_find_branch(instruction->id, statement->first, arch);
    if (branch)
        statement->mnemonic = branch->mnemonic;
    put_operands(statement, bytes);
    statement->assembles = instruction->id != S360_DIAGNOSE &&
                           unused_bits_are_zero(statement, bytes) &&
                           register_fits(instruction->first, statement->first) &&
                           register_fits(instruction->second, statement->second);
    return true;
}

size_t s360_disassemble(const uint8_t *bytes, size_t size, S360Arch arch,
                        char text[S360_TEXT_SIZE]) {
    S360Statement statement;
    if (s360_take_apart(bytes, size, arch, &statement)) {
        snprintf(text, S360_TEXT_SIZE, "%-5s %s", statement.mnemonic, statement.operands);
        return statement.length;
    }
    size_t length = size > 0 && s360_length(bytes[0]) < size ? s360_length(bytes[0]) : size;
    char digits[2 * S360_LONGEST_INSTRUCTION + 1] = "";
    for (size_t i = 0; i < length; i++)
        snprintf(digits + 2 * i, sizeof digits - 2 * i, "%02X", bytes[i]);
    snprintf(text, S360_TEXT_SIZE, "DC    X'%s'", digits);
    return length;
}
