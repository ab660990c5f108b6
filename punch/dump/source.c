/* Writes a program as source that assembles to the same bytes. Operands have explicit bases, so no
 * guess can change one; the remarks give addresses, bytes and the names of what is used. */
#include "punch/dump/source.h"

#include <ctype.h>
#include <string.h>

#include "lib/base/names.h"
#include "lib/isa/s360_words.h"
#include "lib/media/codepage.h"
#include "punch/dump/guess.h"

enum {
    OPERATION_AT = 9,
    OPERANDS_AT = 15,
    REMARK_AT = 41,
    TARGET_AT = 61,
    LONGEST_NAME = 8,
    LONGEST_HEX = 8,   /* bytes in a constant */
    LONGEST_TEXT = 40, /* columns between the quotes */
    SHORTEST_TEXT = 4,
    SHORTEST_REPEAT = 12,
    LONGEST_REPEAT = 32767,
    REGISTER_COUNT = 16,
    WORD_SIZE = 4,
};

typedef struct {
    Buffer *out;
    const Program *program;
    const uint8_t *marks;
    const SourceMap *map;
    uint32_t address;
    size_t next_symbol; /* the first at or above the address that has not been defined */
    Names defined;
    const char *entry_name;         /* of the statement at the entry point, once it is written */
    bool is_reached;                /* an instruction leads to this address */
    uint32_t bases[REGISTER_COUNT]; /* what BALR has left in each, or 0 */
} Writer;

static const uint8_t *bytes_at(const Writer *writer, uint32_t address) {
    return writer->program->storage + (address - writer->program->low);
}

static Mark mark_at(const Writer *writer, uint32_t address) {
    return (Mark)writer->marks[address - writer->program->low];
}

/* Whether a name can be written in the name field. */
static bool is_plain_name(const char *name) {
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || (name[length] && strchr("$#@", name[length])))
        length++;
    return name[length] == '\0' && length > 0 && length <= LONGEST_NAME &&
           !isdigit((unsigned char)name[0]);
}

/* Whether a name is plain and new. It then counts as defined. */
static bool claim_name(Writer *writer, const char *name) {
    if (!is_plain_name(name))
        return false;
    char upper[LONGEST_NAME];
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        upper[i] = (char)toupper((unsigned char)name[i]);
    size_t known = writer->defined.all.count;
    return names_intern(&writer->defined, upper, length)->index == known;
}

static void write_fields(Buffer *out, const char *name, const char *operation) {
    buffer_printf(out, "%-*s%-*s", OPERATION_AT, name, OPERANDS_AT - OPERATION_AT, operation);
}

/* Starts a statement, with the names of its address and of any inside the one before. */
static void begin_statement(Writer *writer, const char *operation) {
    const char *name = "";
    for (; writer->next_symbol < writer->map->symbols.count; writer->next_symbol++) {
        const MapSymbol *symbol = &writer->map->symbols.items[writer->next_symbol];
        if (symbol->address > writer->address)
            break;
        if (symbol->absolute || symbol->address < writer->program->low ||
            !claim_name(writer, symbol->name))
            continue;
        if (symbol->address == writer->address && name[0] == '\0') {
            name = symbol->name;
            continue;
        }
        write_fields(writer->out, symbol->name, "EQU");
        buffer_printf(writer->out, symbol->address < writer->address ? "*-%u\n" : "*\n",
                      writer->address - symbol->address);
    }
    if (writer->program->has_entry && writer->address == writer->program->entry &&
        !writer->entry_name) {
        if (name[0] == '\0' && !source_map_find_symbol(writer->map, "BEGIN"))
            name = "BEGIN";
        writer->entry_name = name[0] == '\0' ? NULL : name;
    }
    write_fields(writer->out, name, operation);
}

static void begin_remark(Writer *writer) {
    buffer_add_byte(writer->out, ' ');
    buffer_pad(writer->out, REMARK_AT);
    buffer_printf(writer->out, "%06X ", writer->address);
}

static void end_statement(Writer *writer, uint32_t length) {
    buffer_end_line(writer->out);
    writer->address += length;
}

/* Names an address in the remark. */
static void write_target(Writer *writer, uint32_t target) {
    const MapSymbol *symbol = source_map_symbol_at(writer->map, target);
    buffer_pad(writer->out, TARGET_AT);
    if (symbol && symbol->address == target && is_plain_name(symbol->name))
        buffer_add_text(writer->out, symbol->name);
    else
        buffer_printf(writer->out, "=%06X", target);
}

/* Follows base registers in the order of the text, which is right for most small programs. */
static void note_bases(Writer *writer, const S360Statement *statement) {
    S360Id id = statement->instruction->id;
    if (id == S360_BALR && statement->second == 0 && statement->first != 0)
        writer->bases[statement->first] = writer->address + statement->length;
    else if (id == S360_L || id == S360_LA || id == S360_LR || id == S360_BAL || id == S360_BALR)
        writer->bases[statement->first] = 0;
}

static void write_instruction(Writer *writer, const S360Statement *statement) {
    Buffer *out = writer->out;
    const uint8_t *bytes = bytes_at(writer, writer->address);
    begin_statement(writer, statement->assembles ? statement->mnemonic : "DC");
    if (statement->assembles) {
        buffer_add_text(out, statement->operands);
    } else {
        buffer_add_text(out, "X'");
        buffer_add_hex(out, bytes, statement->length);
        buffer_add_text(out, "'");
    }
    begin_remark(writer);
    buffer_add_hex(out, bytes, statement->length);
    S360Address first = statement->addresses[0];
    const MapSymbol *symbol = source_map_symbol_at(writer->map, first.displacement);
    if (statement->address_count > 0 && writer->bases[first.base] != 0)
        write_target(writer, writer->bases[first.base] + first.displacement);
    else if (first.base == 0 && first.displacement != 0 && symbol &&
             symbol->address == first.displacement && statement->instruction->id != S360_LA &&
             statement->instruction->form != S360_FORM_RS_SHIFT)
        write_target(writer, first.displacement);
    note_bases(writer, statement);
    writer->is_reached = !guess_ends_flow(statement);
    end_statement(writer, statement->length);
}

static void write_ccw(Writer *writer) {
    Ccw ccw = ccw_decode(bytes_at(writer, writer->address));
    begin_statement(writer, "CCW");
    buffer_printf(writer->out, "X'%02X',X'%03X',X'%02X',%u", ccw.command, ccw.address, ccw.flags,
                  ccw.count);
    begin_remark(writer);
    end_statement(writer, CCW_SIZE);
}

static void write_hex(Writer *writer, uint32_t length, const char *remark) {
    begin_statement(writer, "DC");
    buffer_add_text(writer->out, "X'");
    buffer_add_hex(writer->out, bytes_at(writer, writer->address), length);
    buffer_add_text(writer->out, "'");
    begin_remark(writer);
    buffer_add_text(writer->out, remark);
    end_statement(writer, length);
}

/* Writes as many of `length` characters as fit a line. */
static void write_text(Writer *writer, uint32_t length) {
    const uint8_t *bytes = bytes_at(writer, writer->address);
    begin_statement(writer, "DC");
    buffer_add_text(writer->out, "C'");
    size_t start = writer->out->size;
    uint32_t done = 0;
    for (; done < length && writer->out->size - start < LONGEST_TEXT; done++) {
        uint8_t character = CODEPAGES[CODEPAGE_037].to_latin1[bytes[done]];
        buffer_fill(writer->out, character, character == '\'' || character == '&' ? 2 : 1);
    }
    buffer_add_text(writer->out, "'");
    begin_remark(writer);
    end_statement(writer, done);
}

static void write_repeat(Writer *writer, uint32_t count) {
    uint8_t byte = *bytes_at(writer, writer->address);
    begin_statement(writer, "DC");
    buffer_printf(writer->out, byte == EBCDIC_BLANK ? "%uC' '" : "%uX'%02X'", count, byte);
    begin_remark(writer);
    end_statement(writer, count);
}

/* The lesser of `end` and the next address that has a name. */
static uint32_t before_next_name(const Writer *writer, uint32_t end) {
    for (size_t i = writer->next_symbol; i < writer->map->symbols.count; i++) {
        const MapSymbol *symbol = &writer->map->symbols.items[i];
        if (symbol->address >= end || (symbol->address > writer->address && !symbol->absolute))
            return MIN(symbol->address, end);
    }
    return end;
}

/* Whether data that has come as far as this address goes on. */
static bool data_goes_on(const Writer *writer, uint32_t address, uint32_t end) {
    return address < end && mark_at(writer, address) <= MARK_DATA &&
           !(writer->program->has_entry && address == writer->program->entry);
}

static bool is_code(const Writer *writer, uint32_t address, uint32_t end, bool is_reached) {
    Mark mark = mark_at(writer, address);
    return address % 2 == 0 && (mark == MARK_INSTRUCTION ||
                                (mark == MARK_UNKNOWN && guess_is_code(bytes_at(writer, address),
                                                                       end - address, is_reached)));
}

static bool starts_text(const Writer *writer, uint32_t address, uint32_t end) {
    return guess_text_length(bytes_at(writer, address), MIN(end - address, SHORTEST_TEXT)) ==
           SHORTEST_TEXT;
}

static void write_data(Writer *writer, uint32_t range_end) {
    uint32_t start = writer->address;
    uint32_t end = before_next_name(writer, MIN(range_end, start + LONGEST_REPEAT));
    const uint8_t *bytes = bytes_at(writer, start);
    uint32_t same = 1;
    while (data_goes_on(writer, start + same, end) && bytes[same] == bytes[0])
        same++;
    uint32_t text = guess_text_length(bytes, 1) ? 1 : 0;
    while (text > 0 && text < LONGEST_TEXT && data_goes_on(writer, start + text, end) &&
           guess_text_length(bytes + text, 1))
        text++;
    uint32_t other = 1;
    while (other < LONGEST_HEX - start % WORD_SIZE && data_goes_on(writer, start + other, end) &&
           !starts_text(writer, start + other, end) &&
           !is_code(writer, start + other, range_end, false))
        other++;
    if (same >= SHORTEST_REPEAT)
        write_repeat(writer, same);
    else if (text >= SHORTEST_TEXT)
        write_text(writer, text);
    else
        write_hex(writer, other, "");
}

/* Whether a CCW statement would make these bytes here, with no complaint. */
static bool is_plain_ccw(const uint8_t *bytes, uint32_t address) {
    uint8_t encoded[CCW_SIZE];
    Ccw ccw = ccw_decode(bytes);
    ccw_encode(ccw, encoded);
    return memcmp(bytes, encoded, CCW_SIZE) == 0 &&
           ccw_check(ccw, address, CCW_COMMAND_CHAINED, false) == CCW_VALID;
}

static void write_statement(Writer *writer, uint32_t end) {
    uint32_t address = writer->address;
    const uint8_t *bytes = bytes_at(writer, address);
    Mark mark = mark_at(writer, address);
    bool is_reached = writer->is_reached || address == writer->program->entry;
    writer->is_reached = false;
    S360Statement statement;
    if (is_code(writer, address, end, is_reached) &&
        s360_take_apart(bytes, end - address, S360_ARCH_360, &statement))
        write_instruction(writer, &statement);
    else if (mark == MARK_CCW && end - address >= CCW_SIZE && is_plain_ccw(bytes, address))
        write_ccw(writer);
    else if ((mark == MARK_CCW || mark == MARK_PSW) && end - address >= CCW_SIZE)
        write_hex(writer, CCW_SIZE, mark == MARK_CCW ? "CCW" : "PSW");
    else if (mark == MARK_CAW && end - address >= CAW_SIZE)
        write_hex(writer, CAW_SIZE, "CAW");
    else
        write_data(writer, end);
}

static void write_gap(Writer *writer, uint32_t end) {
    while (writer->address < end) {
        uint32_t length = before_next_name(writer, end) - writer->address;
        begin_statement(writer, "DS");
        buffer_printf(writer->out, "%uX", length);
        begin_remark(writer);
        end_statement(writer, length);
        writer->is_reached = false;
    }
}

/* The program's own name for its first section, if it has one. */
static const char *section_name(Writer *writer) {
    VECTOR_EACH (symbol, &writer->map->symbols)
        if (symbol->address == writer->address && strcmp(symbol->type, "J") == 0 &&
            claim_name(writer, symbol->name))
            return symbol->name;
    claim_name(writer, "PROGRAM");
    return "PROGRAM";
}

void dump_source(Buffer *out, const Program *program, const uint8_t *marks, const SourceMap *map) {
    uint32_t origin = program->low - program->low % SECTION_ALIGNMENT;
    Writer writer = {out, program, marks, map, .address = origin};
    const char *name = section_name(&writer);
    writer.entry_name = program->entry == origin ? name : NULL;
    write_fields(out, name, "START");
    buffer_printf(out, "X'%06X'\n", origin);
    VECTOR_EACH (range, &program->ranges) {
        write_gap(&writer, range->address);
        while (writer.address < range->address + range->length)
            write_statement(&writer, range->address + range->length);
    }
    write_gap(&writer, program->high);
    write_fields(out, "", "END");
    if (program->has_entry && writer.entry_name)
        buffer_add_text(out, writer.entry_name);
    else if (program->has_entry)
        buffer_printf(out, "%s%cX'%X'", name, program->entry > origin ? '+' : '-',
                      MAX(program->entry, origin) - MIN(program->entry, origin));
    buffer_end_line(out);
    names_free(&writer.defined);
}
