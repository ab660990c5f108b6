/* Generates the tables of the 7030's operations and names, and checks that their page is current.
 * With UPDATE_DOCS set in the environment, it rewrites the page. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/isa/i7030_mnemonic.h"
#include "lib/isa/i7030_registers.h"
#include "tests/support/generated_page.h"

static const struct {
    I7030Format format;
    const char *heading, *form;
    int code_bits;
    const char *introduction;
} SECTIONS[] = {
    {I7030_FORMAT_FLOAT, "Floating point", "OP(dds), A18(I)", 5,
     "These work on the accumulator and a floating-point word in storage.\n"},
    {I7030_FORMAT_VFL, "Variable field length", "OP(dds), A24(I), OFFSET(I)", 5,
     "These work on the accumulator and a binary or decimal field of 1 to 64 bits. OFFSET is\n"
     "the number of bits from the accumulator's right end to the field's right end.\n"},
    {I7030_FORMAT_CONNECTIVE, "Connectives", "OP(dds), A24(I), OFFSET(I)", 2,
     "These are the logical operations between a field and the accumulator. The four digits\n"
     "are the results when the storage bit and the accumulator bit are 00, 01, 10 and 11. Any\n"
     "four bits will do, so `C0001` is AND and `C0111` is OR.\n"},
    {I7030_FORMAT_DIRECT_INDEX, "Direct index", "OP, J, A19(I)", 4,
     "These work on index register J and an operand in storage.\n"},
    {I7030_FORMAT_IMMEDIATE_INDEX, "Immediate index", "OP, J, A19", 4,
     "These work on index register J, and the address itself is the operand. `LVS` takes a\n"
     "list of registers in place of the address, as in `LVS, J, $1, $2`.\n"},
    {I7030_FORMAT_BRANCH, "Unconditional branches", "OP, B19(I)", 3,
     "`BE` and `BEW` also enable interruptions, and `BD` disables them.\n"},
    {I7030_FORMAT_COUNT_BRANCH, "Count and branch", "OP, J, B19(K)", 0,
     "These take 1 from the count of index register J. `CB` then branches if the count is not\n"
     "zero, and `CBZ` if it is zero. `R` refills the register when its count reaches zero. A\n"
     "final `H`, `+` or `-` adds 0.32, 1.0 or -1.0 to its value.\n"},
    {I7030_FORMAT_INDICATOR_BRANCH, "Branch on indicator", "OP, B19(K)", 0,
     "`XE` stands for the name of any [indicator](#indicators), or its number from 0 to 63.\n"
     "`B` branches if the indicator is on, and `BZ` if it is off. A final `Z` also turns the\n"
     "indicator off.\n"},
    {I7030_FORMAT_BIT_BRANCH, "Branch on bit", "OP, A24(I), B19(K)", 0,
     "`BB` branches if the bit at address A is 1, and `BZB` if it is 0. A final `Z`, `1` or\n"
     "`N` also sets the bit to 0, to 1, or to its opposite.\n"},
    {I7030_FORMAT_MISCELLANEOUS, "Miscellaneous", "OP, A19(I)", 3,
     "These work on the word or the instruction at address A.\n"},
    {I7030_FORMAT_TRANSMIT, "Transmit and swap", "OP, J, FROM18(I), TO18(I)", 1,
     "Transmit copies words, and swap exchanges them. The count of index register J says how\n"
     "many. With `I`, J is itself the count, from 1 to 16. With `B`, the operation goes\n"
     "backward through storage.\n"},
    {I7030_FORMAT_INPUT_OUTPUT, "Input-output", "OP(SEOP), CHANNEL(I), A18(I)", 4,
     "For a read or a write, A is the address of a control word. SEOP (suppress end of\n"
     "operation) is optional, and means that a normal end causes no interruption. `CCW` cannot\n"
     "have it.\n"},
};

/* One truth table or indicator stands for all. */
static bool is_shown(const I7030Instruction *variant) {
    if (i7030_format(variant->operation) == I7030_FORMAT_CONNECTIVE)
        return variant->truth_table == 3;
    return variant->operation != I7030_BIND || variant->indicator == I7030_IND_XE;
}

static void add_operation(Buffer *page, I7030Operation operation, int code_bits) {
    const I7030OperationInfo *info = &I7030_OPERATION_TABLE[operation];
    buffer_printf(page, "| %s |", info->title);
    for (uint32_t number = 0; number < i7030_variant_count(operation); number++) {
        I7030Instruction variant = i7030_variant(operation, number);
        char text[I7030_MNEMONIC_SIZE];
        if (is_shown(&variant))
            buffer_printf(page, " `%s`", i7030_mnemonic(&variant, text));
    }
    buffer_add_text(page, " | ");
    for (int bit = code_bits - 1; bit >= 0; bit--)
        buffer_add_byte(page, '0' + (info->code >> bit & 1));
    buffer_add_text(page, " |\n");
}

static void add_tables(Buffer *page) {
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++) {
        buffer_printf(page, "## %s\n\n`%s`\n\n%s\n", SECTIONS[i].heading, SECTIONS[i].form,
                      SECTIONS[i].introduction);
        buffer_add_text(page, "| Operation | Mnemonics | Code |\n|---|---|---|\n");
        for (I7030Operation operation = 1; operation < I7030_OPERATION_COUNT; operation++)
            if (i7030_format(operation) == SECTIONS[i].format)
                add_operation(page, operation, SECTIONS[i].code_bits);
        buffer_add_text(page, "\n");
    }
    buffer_add_text(page,
                    "## Control operations\n\n`OP(SEOP), CHANNEL(I)`\n\n"
                    "Each of these is the instruction `CTL` with one control code. What a\n"
                    "code does depends on the unit, so some codes have several names. ECC is\n"
                    "error checking and correction.\n\n"
                    "| Operation | Mnemonic | Octal code of CTL |\n|---|---|---|\n");
    for (const I7030Control *control = I7030_CONTROL_TABLE; control->name; control++)
        buffer_printf(page, "| %s | `%s` | %03o |\n", control->title, control->name, control->code);
    buffer_add_text(page,
                    "\n## Registers\n\n"
                    "Each register is a part of storage, and its address is `WORD.BIT`. The index\n"
                    "registers, `$0` to `$15`, are words 16 to 31.\n\n"
                    "| Symbol | Address | Bits | Name |\n|---|---|---|---|\n");
    for (const I7030Register *each = I7030_REGISTER_TABLE; each->name; each++)
        buffer_printf(page, "| `$%s` | %u.%u | %u | %s |\n", each->name, each->word, each->bit,
                      each->length, each->title);
    buffer_add_text(
        page,
        "\n## Indicators\n\n"
        "The indicators are the bits of word 11. While interruptions are enabled, each of\n"
        "bits 0 to 19 causes an interruption when it is on. Each of bits 20 to 47 does so\n"
        "only if the same bit is on in the mask, which is word 12. Bits 48 to 63 never do.\n\n"
        "| Symbol | Address | Name |\n|---|---|---|\n");
    for (I7030Indicator bit = 0; bit < I7030_INDICATOR_COUNT; bit++) {
        const char *alias = bit == I7030_IND_CPUS ? NULL : i7030_indicator_alias(bit);
        if (bit != I7030_IND_RES)
            buffer_printf(page, "| `$%s%s%s` | %u.%u | %s |\n", I7030_INDICATOR_TABLE[bit].name,
                          alias ? "` `$" : "", alias ? alias : "", I7030_WORD_INDICATORS, bit,
                          I7030_INDICATOR_TABLE[bit].title);
    }
}

Test(reference, the_page_of_operations_is_current) {
    cr_assert(
        generated_page_is_current("docs/7030-instructions.md", "## Floating point\n", add_tables));
}
