/* Enters the registers, the indicators and the channels in the symbol table. */
#include "strap/language/system_symbols.h"

#include <ctype.h>
#include <string.h>

#include "lib/base/number.h"
#include "lib/isa/i7030_registers.h"
#include "strap/assembly/symbols.h"

enum { LAST_CHANNEL = 127 };

/* The installation of IBM's examples, which is also emu7030's. */
static const Channel STANDARD_CHANNELS[] = {
    {"DISK", 0}, {"TC0", 32}, {"TC1", 33}, {"RDR", 34}, {"PCH", 35}, {"PRT", 36}, {"CNSL", 37},
};

static const char *const UNIT_NAMES[] = {"DISK", "TC", "RDR", "PCH", "PRT", "CNSL", "CONSL"};

static void add_system(Assembly *assembly, const char *name, Meaning meaning) {
    const char *spelling = arena_printf(&assembly->arena, "$%s", name);
    symbol_enter(assembly, spelling, strlen(spelling))->meaning =
        arena_copy(&assembly->arena, &meaning, sizeof meaning);
}

static void add_register(Assembly *assembly, const char *name, uint32_t word, uint32_t bit,
                         uint8_t length) {
    Meaning meaning = {.value = {.bits = (word * I7030_WORD_BITS) + bit, .has_bits = true},
                       .description = {MODE_BU, length, 0}};
    add_system(assembly, name, meaning);
}

/* The first unit of a kind has two names, as PRT and PRT0, and CNSL is also spelled CONSL. */
static void add_channel(Assembly *assembly, const Channel *channel) {
    Meaning meaning = {.value.integer = channel->number};
    int letters = (int)strcspn(channel->name, "0123456789");
    const char *unit = channel->name + letters;
    bool is_first = unit[0] == '\0' || strcmp(unit, "0") == 0;
    const char *kind = arena_printf(&assembly->arena, "%.*s", letters, channel->name);
    bool is_console = kind[0] == 'C';
    const char *kinds[] = {is_console ? "CNSL" : kind, "CONSL"};
    for (size_t i = 0; i < (is_console ? COUNT_OF(kinds) : 1); i++) {
        add_system(assembly,
                   arena_printf(&assembly->arena, "%s%s", kinds[i], is_first ? "0" : unit),
                   meaning);
        if (is_first)
            add_system(assembly, kinds[i], meaning);
    }
}

void system_symbols_add(Assembly *assembly, const Channels *channels) {
    /* Later entries replace earlier ones: $TC is the time clock, and $CPU the register. */
    for (size_t i = 0; i < COUNT_OF(STANDARD_CHANNELS); i++)
        add_channel(assembly, &STANDARD_CHANNELS[i]);
    VECTOR_EACH (channel, channels)
        add_channel(assembly, channel);
    for (uint32_t bit = 0; bit < I7030_INDICATOR_COUNT; bit++) {
        if (bit != I7030_IND_RES)
            add_register(assembly, I7030_INDICATOR_TABLE[bit].name, I7030_WORD_INDICATORS, bit, 1);
        if (i7030_indicator_alias(bit))
            add_register(assembly, i7030_indicator_alias(bit), I7030_WORD_INDICATORS, bit, 1);
    }
    for (const I7030Register *special = I7030_REGISTER_TABLE; special->name; special++)
        add_register(assembly, special->name, special->word, special->bit, special->length);
    for (uint32_t index = 0; index < I7030_INDEX_COUNT; index++) {
        const char *name = arena_printf(&assembly->arena, "X%u", index);
        add_register(assembly, name, I7030_WORD_X0 + index, 0, I7030_WORD_BITS);
        add_register(assembly, name + 1, I7030_WORD_X0 + index, 0, I7030_WORD_BITS);
    }
}

bool channel_parse(const char *text, Channel *channel) {
    text += text[0] == '$';
    size_t length = strcspn(text, "=");
    uint64_t number = 0;
    if (text[length] != '=' || length >= sizeof channel->name ||
        !number_parse(text + length + 1, strlen(text + length + 1), 10, &number) ||
        number > LAST_CHANNEL)
        return false;
    *channel = (Channel){.number = (uint8_t)number};
    for (size_t i = 0; i < length; i++)
        channel->name[i] = (char)toupper((unsigned char)text[i]);
    for (size_t i = 0; i < COUNT_OF(UNIT_NAMES); i++) {
        size_t letters = strlen(UNIT_NAMES[i]);
        if (strncmp(channel->name, UNIT_NAMES[i], letters) == 0)
            return letters + strspn(channel->name + letters, "0123456789") == length;
    }
    return false;
}
