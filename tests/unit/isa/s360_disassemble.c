/* The disassembler, on instructions laid out as in the Principles of Operation. */
#include <criterion/criterion.h>

#include "lib/base/macros.h"
#include "lib/isa/s360_disassemble.h"

Test(s360_disassemble, every_form) {
    static const struct {
        uint8_t bytes[S360_LONGEST_INSTRUCTION];
        size_t length;
        const char *text;
    } CASES[] = {
        {{0x1A, 0x79}, 2, "AR    7,9"},
        {{0x04, 0x30}, 2, "SPM   3"},
        {{0x0A, 0x0E}, 2, "SVC   14"},
        {{0x07, 0xFE}, 2, "BR    14"},
        {{0x07, 0x8E}, 2, "BCR   8,14"},
        {{0x50, 0x3A, 0xE1, 0x2C}, 4, "ST    3,300(10,14)"},
        {{0x47, 0xF0, 0x00, 0x58}, 4, "B     X'058'"},
        {{0x98, 0xEC, 0xD0, 0x0C}, 4, "LM    14,12,12(13)"},
        {{0x89, 0x20, 0x00, 0x10}, 4, "SLL   2,16"},
        {{0x92, 0x5B, 0x10, 0x00}, 4, "MVI   0(1),X'5B'"},
        {{0x9C, 0x00, 0x00, 0x0E}, 4, "SIO   X'00E'"},
        {{0xD2, 0xFF, 0x10, 0x00, 0x2F, 0xFF}, 6, "MVC   0(256,1),4095(2)"},
        {{0xFA, 0x32, 0xC0, 0x00, 0xD0, 0x03}, 6, "AP    0(4,12),3(3,13)"},
        {{0x0E, 0x24}, 2, "DC    X'0E24'"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char text[S360_TEXT_SIZE];
        cr_assert_eq(
            s360_disassemble(CASES[i].bytes, S360_LONGEST_INSTRUCTION, S360_ARCH_360, text),
            CASES[i].length);
        cr_assert_str_eq(text, CASES[i].text);
    }
}

Test(s360_disassemble, an_instruction_cut_short_is_a_constant) {
    char text[S360_TEXT_SIZE];
    cr_assert_eq(s360_disassemble((const uint8_t *)"\x58\x10\xC0", 3, S360_ARCH_360, text), 3);
    cr_assert_str_eq(text, "DC    X'5810C0'");
}

Test(s360_disassemble, ignored_bits_and_odd_pairs_do_not_assemble) {
    static const uint8_t CASES[][4] = {
        {0x9C, 0x01, 0x00, 0x0E}, {0x04, 0x31}, {0x1C, 0x32}, {0x28, 0x12}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        S360Statement statement;
        cr_assert(s360_take_apart(CASES[i], 4, S360_ARCH_360, &statement));
        cr_assert_not(statement.assembles);
    }
}
