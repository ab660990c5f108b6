/* Finding, reading and writing out the values of registers and fields. */
#include "emu/core/inspect/value.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "lib/base/bytes.h"
#include "lib/base/number.h"
#include "lib/base/utf8.h"

enum { BYTE_BITS = 8, DIGIT_BITS = 4, NUMBER_BITS = 64, DECIMAL = 10, PAGE_WIDTH = 76 };

uint32_t value_offset(const Subject *subject, Location location) {
    return location.address >> subject->inspector->address_shift;
}

uint32_t value_room(const Subject *subject, Location location) {
    return subject->inspector->storage_size(subject->machine) - value_offset(subject, location);
}

/* The bytes in `units` of address, or in a word if that is 0. */
static uint32_t bytes_in(const Subject *subject, uint64_t units) {
    uint8_t shift = subject->inspector->address_shift;
    uint64_t bytes = (units + (1U << shift) - 1) >> shift;
    uint32_t word = shift == 0 ? sizeof(uint32_t) : sizeof(uint64_t);
    return bytes == 0 ? word : (uint32_t)MIN(bytes, UINT32_MAX);
}

uint32_t value_size(const Subject *subject, Location location) {
    const MapSymbol *field = location.field;
    uint64_t units = field ? (uint64_t)field->length * MAX(field->count, 1) : 0;
    return MIN(bytes_in(subject, units), value_room(subject, location));
}

static bool find_register(const Subject *subject, const Token *name, size_t *index) {
    for (size_t i = 0; i < subject->inspector->register_count; i++) {
        if (token_is(name, subject->inspector->registers[i].name)) {
            *index = i;
            return true;
        }
    }
    return false;
}

bool value_locate(Subject *subject, const Token *name, Location *location) {
    if (!symbols_locate(&subject->symbols, name->text, name->place, location, subject->diag))
        return false;
    if (location->field && location->field->absolute &&
        find_register(subject, name, &(size_t){0})) {
        diag_error(subject->diag, name->place, "%s is a register, not a place in storage",
                   name->text);
        diag_remedy(subject->diag,
                    "'print %s' shows it; for the storage that it points at, give that address",
                    name->text);
        return false;
    }
    if (value_offset(subject, *location) >= subject->inspector->storage_size(subject->machine)) {
        diag_error(subject->diag, name->place, "%s is past the end of storage", name->text);
        return false;
    }
    return true;
}

bool value_find(Subject *subject, const Token *name, Target *target) {
    *target = (Target){0};
    target->is_register = find_register(subject, name, &target->index);
    return target->is_register || value_locate(subject, name, &target->location);
}

/* Whether the word is a constant such as X'C1', of this type. */
static bool is_constant(const Token *word, const char *type) {
    size_t length = strlen(word->text);
    return !word->quoted && length >= 3 && strncasecmp(word->text, type, 1) == 0 &&
           word->text[1] == '\'' && word->text[length - 1] == '\'';
}

/* Reads 12, -12, X'0C' or 0x0C. */
static bool parse_number(const Token *word, uint64_t *number) {
    const char *text = word->text;
    if (is_constant(word, "X") || strncasecmp(text, "0x", 2) == 0)
        return number_parse_hex(text, number);
    bool negative = *text == '-';
    text += negative || *text == '+';
    if (word->quoted || !number_parse(text, strlen(text), DECIMAL, number) ||
        (negative && *number > (uint64_t)INT64_MAX + 1))
        return false;
    *number = negative ? 0 - *number : *number;
    return true;
}

/* Cuts a number to `bits`, if it fits them either signed or unsigned. */
static bool fit(uint64_t *number, uint32_t bits) {
    if (bits >= NUMBER_BITS)
        return true;
    bool fits = *number >> bits == 0 || ~*number >> (bits - 1) == 0;
    *number &= (UINT64_C(1) << bits) - 1;
    return fits;
}

bool value_for_register(Subject *subject, size_t index, const Token *word, uint64_t *number) {
    const RegisterInfo *info = &subject->inspector->registers[index];
    if (parse_number(word, number) && fit(number, info->bits))
        return true;
    diag_error(subject->diag, word->place, "%s takes a number of %u bits, such as 2 or X'2'",
               info->name, info->bits);
    return false;
}

static bool add_text_bytes(const Subject *subject, const char *text, size_t length, Buffer *bytes) {
    const CodePage *page = &CODEPAGES[subject->codepage];
    for (size_t at = 0, used = 0; at < length; at += used) {
        uint32_t character = 0;
        used = utf8_decode(text + at, length - at, &character);
        if (used == 0 || character > UINT8_MAX)
            return false;
        buffer_add_byte(bytes, page->to_ebcdic[character]);
    }
    return true;
}

static bool add_number_bytes(const Subject *subject, const MapSymbol *field, uint64_t number,
                             Buffer *bytes) {
    const Inspector *inspector = subject->inspector;
    uint32_t size = bytes_in(subject, field ? field->length : 0);
    if (size > inspector->storage_size(subject->machine))
        return false;
    uint8_t *at = buffer_extend(bytes, size);
    if (field && inspector->encode_field)
        return inspector->encode_field(field->type, size, (int64_t)number, at);
    bool fits = size <= sizeof number && fit(&number, size * BYTE_BITS);
    store_be(at, size, number);
    return fits;
}

static bool add_value_bytes(Subject *subject, Location location, const Token *word, Buffer *bytes) {
    size_t length = strlen(word->text);
    uint64_t number = 0;
    if (is_constant(word, "X")) {
        Buffer digits = {0};
        buffer_add(&digits, word->text + 2, length - 3);
        bool sound = number_parse_bytes(buffer_text(&digits), bytes);
        buffer_free(&digits);
        return sound;
    }
    if (is_constant(word, "C"))
        return add_text_bytes(subject, word->text + 2, length - 3, bytes);
    if (word->quoted)
        return add_text_bytes(subject, word->text, length, bytes);
    return parse_number(word, &number) && add_number_bytes(subject, location.field, number, bytes);
}

bool value_for_storage(Subject *subject, Location location, const Token *word, Buffer *bytes) {
    if (value_offset(subject, location) << subject->inspector->address_shift != location.address) {
        diag_error(subject->diag, word->place, "the field does not start on a byte");
        return false;
    }
    if (!add_value_bytes(subject, location, word, bytes) || bytes->size == 0) {
        diag_error(subject->diag, word->place, "this is no value for that field");
        diag_remedy(subject->diag, "write a number that fits, whole bytes as X'C1C2', or C'AB'");
        return false;
    }
    if (bytes->size > value_room(subject, location)) {
        diag_error(subject->diag, word->place, "this runs past the end of storage");
        return false;
    }
    return true;
}

void value_add_register(const Subject *subject, size_t index, Buffer *text) {
    int digits = (subject->inspector->registers[index].bits + DIGIT_BITS - 1) / DIGIT_BITS;
    buffer_printf(text, "%0*" PRIX64, digits,
                  subject->inspector->get_register(subject->machine, index));
}

void value_add_bytes(const Subject *subject, uint32_t offset, uint32_t size, Buffer *text) {
    buffer_add_text(text, "X'");
    for (uint32_t i = 0; i < size; i++) {
        uint8_t byte = 0;
        subject->inspector->read_storage(subject->machine, offset + i, &byte, 1);
        buffer_add_hex(text, &byte, 1);
    }
    buffer_add_byte(text, '\'');
}

bool value_add_item(const Subject *subject, const MapSymbol *field, uint32_t item, Buffer *text) {
    const Inspector *inspector = subject->inspector;
    if (!field || !inspector->format_field)
        return false;
    uint64_t address = field->address + (uint64_t)item * field->length;
    uint64_t end = (uint64_t)inspector->storage_size(subject->machine) << inspector->address_shift;
    return field->length > 0 && address + field->length <= end &&
           inspector->format_field(subject->machine, (uint32_t)address, field->type, field->length,
                                   text);
}

void value_add_registers(const Subject *subject, Buffer *text) {
    const Inspector *inspector = subject->inspector;
    size_t used = 0;
    Buffer entry = {0};
    for (size_t i = 0; i < inspector->register_count; i++) {
        entry.size = 0;
        buffer_printf(&entry, "%-3s ", inspector->registers[i].name);
        value_add_register(subject, i, &entry);
        buffer_add_text(&entry, "    ");
        if (used > 0 && used + entry.size > PAGE_WIDTH) {
            buffer_end_line(text);
            used = 0;
        }
        buffer_add(text, entry.bytes, entry.size);
        used += entry.size;
    }
    buffer_end_line(text);
    buffer_free(&entry);
}
