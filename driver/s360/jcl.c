/* Splits a job into statements and in-stream data. */
#include "driver/s360/jcl.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LAST_COLUMN = 71, MARK_LENGTH = 2, QUOTE_RESUME = 15 };

#define BLANKS " \t"

typedef struct {
    const TextFile *text;
    Arena *arena;
    uint32_t next; /* the index of the next line */
} Reader;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_blank(const char *text) {
    return text[strspn(text, BLANKS)] == '\0';
}

bool jcl_is_recognised(const TextFile *text) {
    VECTOR_EACH (line, &text->lines)
        if (!is_blank(line->columns))
            return starts_with(line->columns, "//");
    return false;
}

/* The next line without its continuation mark and sequence number, or NULL. */
static const char *peek_line(const Reader *reader) {
    if (reader->next == reader->text->lines.count)
        return NULL;
    const TextLine *line = &reader->text->lines.items[reader->next];
    return arena_copy(reader->arena, line->columns, MIN(line->length, LAST_COLUMN));
}

static const char *take_word(Reader *reader, const char **at) {
    size_t length = strcspn(*at, BLANKS);
    char *word = arena_copy(reader->arena, *at, length);
    for (char *c = word; *c != '\0'; c++)
        *c = (char)toupper((unsigned char)*c);
    *at += length + strspn(*at + length, BLANKS);
    return word;
}

/* Operands end at a blank outside quotes. After a comma, or within quotes, they go on in a next
 * line that has no name. */
static const char *take_operands(Reader *reader, const char *at) {
    Buffer joined = {0};
    bool quoted = false;
    for (;;) {
        for (; *at != '\0' && (quoted || !strchr(BLANKS, *at)); at++) {
            quoted ^= *at == '\'';
            buffer_add_byte(&joined, (uint8_t)*at);
        }
        bool goes_on = quoted || (joined.size > 0 && joined.bytes[joined.size - 1] == ',');
        while (goes_on && (at = peek_line(reader)) && starts_with(at, "//*"))
            reader->next++;
        if (!goes_on || !at || !starts_with(at, "// ") || is_blank(at + MARK_LENGTH))
            break;
        reader->next++;
        size_t margin = MARK_LENGTH + strspn(at + MARK_LENGTH, BLANKS);
        at += quoted ? MIN(margin, QUOTE_RESUME) : margin;
    }
    const char *operands = arena_copy(reader->arena, buffer_text(&joined), joined.size);
    buffer_free(&joined);
    return operands;
}

/* Data ends at its delimiter, which is passed over, or else at the next statement. */
static void take_data(Reader *reader, JclStatement *dd, bool holds_jcl) {
    const char *own = jcl_value(dd->operands, "DLM", reader->arena);
    const char *delimiter = own && *own != '\0' ? own : "/*";
    dd->has_data = true;
    dd->data = (Lines){reader->next + 1, reader->next};
    while (reader->next < reader->text->lines.count) {
        const char *line = reader->text->lines.items[reader->next].columns;
        if (!holds_jcl && !own && starts_with(line, "//"))
            return;
        reader->next++;
        if (starts_with(line, delimiter))
            return;
        dd->data.last++;
    }
}

static JclStatement take_statement(Reader *reader, const char *line) {
    const char *at = line + MARK_LENGTH;
    JclStatement statement = {.line = ++reader->next};
    statement.name = take_word(reader, &at);
    statement.operation = take_word(reader, &at);
    statement.operands = take_operands(reader, at);
    const char *first = jcl_value(statement.operands, "", reader->arena);
    if (strcmp(statement.operation, "DD") == 0 && first &&
        (strcmp(first, "*") == 0 || strcasecmp(first, "DATA") == 0))
        take_data(reader, &statement, *first != '*');
    return statement;
}

JclStatements jcl_read(const TextFile *text, Arena *arena) {
    Reader reader = {text, arena, 0};
    JclStatements statements = {0};
    bool has_ended = false; /* after the null statement, only another statement counts */
    for (const char *line = NULL; (line = peek_line(&reader));) {
        bool is_statement = starts_with(line, "//");
        if (is_statement && line[MARK_LENGTH] != '*' && !is_blank(line + MARK_LENGTH)) {
            VECTOR_PUSH(&statements, take_statement(&reader, line));
            has_ended = false;
        } else if (is_statement || has_ended || is_blank(line) || starts_with(line, "/*")) {
            has_ended = has_ended || (is_statement && line[MARK_LENGTH] != '*');
            reader.next++;
        } else {
            JclStatement dd = {"SYSIN", "DD", "*", .line = reader.next + 1};
            take_data(&reader, &dd, false);
            VECTOR_PUSH(&statements, dd);
        }
    }
    return statements;
}

/* The length of the first operand of a list. */
static size_t operand_length(const char *text) {
    size_t length = 0;
    size_t depth = 0;
    for (bool quoted = false; text[length] != '\0'; length++) {
        quoted ^= text[length] == '\'';
        if (!quoted && text[length] == ',' && depth == 0)
            break;
        depth += !quoted && text[length] == '(';
        depth -= !quoted && text[length] == ')' && depth > 0;
    }
    return length;
}

/* Between quotes, two quotes or two ampersands stand for one. */
static const char *unwrapped(const char *text, size_t length, Arena *arena) {
    bool is_quoted = length >= 2 && text[0] == '\'' && text[length - 1] == '\'';
    if (!is_quoted && !(length >= 2 && text[0] == '(' && text[length - 1] == ')'))
        return arena_copy(arena, text, length);
    char *value = arena_alloc(arena, length);
    for (size_t from = 1, to = 0; from + 1 < length; from++) {
        value[to++] = text[from];
        from += is_quoted && strchr("'&", text[from]) && text[from + 1] == text[from];
    }
    return value;
}

const char *jcl_value(const char *operands, const char *keyword, Arena *arena) {
    size_t size = strlen(keyword);
    for (const char *at = operands; *at != '\0';) {
        size_t length = operand_length(at);
        if (size == 0)
            return memchr(at, '=', length) ? NULL : unwrapped(at, length, arena);
        if (length > size && strncasecmp(at, keyword, size) == 0 && at[size] == '=')
            return unwrapped(at + size + 1, length - size - 1, arena);
        at += length + (at[length] == ',');
    }
    return NULL;
}
