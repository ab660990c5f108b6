/* Feeds card blocks to the parser, again and again where DUPLI asks for it. */
#include "strap/syntax/parse.h"

#include <string.h>

#include "lib/base/number.h"
#include "lib/media/deck.h"
#include "lib/media/strap_code.h"
#include "strap/report/messages.h"
#include "strap/syntax/controls.h"
#include "strap/syntax/parser.h"
#include "strap/syntax/scanner.h"

/* Replaces a file of cards by their EBCDIC images. */
static bool read_deck(const char *path, Buffer *bytes, Diag *diag) {
    Deck deck = {0};
    bool good = deck_decode(&deck, path, bytes->bytes, bytes->size, NULL, diag);
    bytes->size = 0;
    for (size_t i = 0; good && i < deck.count; i++) {
        uint32_t column = card_to_bytes(&deck.cards[i], buffer_extend(bytes, CARD_COLUMNS));
        if (column == 0)
            continue;
        char holes[HOLES_NAME_SIZE];
        diag_error(diag, (Place){.file = path, .line = (uint32_t)i + 1, .column = column},
                   "the punches %s are no character, so this is not a source deck",
                   holes_name(deck.cards[i].columns[column - 1], holes));
        good = false;
    }
    deck_free(&deck);
    return good;
}

static bool check_size(const TextFile *source, Diag *diag) {
    size_t statements = 0;
    for (uint32_t line = 0; line < source->lines.count; line++) {
        if (source->lines.items[line].length > LINE_CHARACTER_LIMIT) {
            diag_error(diag, text_place(source, line + 1, 0),
                       "this line passes the limit of %s characters",
                       number_grouped(LINE_CHARACTER_LIMIT).text);
            return false;
        }
        for (const char *at = source->lines.items[line].columns; at; at = strchr(at, ';')) {
            at += *at == ';';
            statements++;
        }
        if (statements > STATEMENT_LIMIT) {
            diag_error(diag, text_place(source, line + 1, 0),
                       "the source passes the limit of %s lines and statements",
                       number_grouped(STATEMENT_LIMIT).text);
            return false;
        }
    }
    return true;
}

bool read_source(TextFile *source, const char *path, Buffer *bytes, TextOptions options,
                 Diag *diag) {
    if (options.encoding == ENCODING_AUTO && bytes->size > 0) {
        DeckFormat format = deck_recognize(bytes->bytes, bytes->size);
        if (format != DECK_TEXT && format != DECK_EBCDIC) {
            if (!read_deck(path, bytes, diag))
                return false;
            options.encoding = ENCODING_EBCDIC;
        } else if (encoding_detect(bytes->bytes, bytes->size) == ENCODING_EBCDIC) {
            options.encoding = ENCODING_EBCDIC;
        }
    }
    if (options.encoding == ENCODING_EBCDIC)
        strap_code_to_ebcdic(bytes->bytes, bytes->size);
    return text_decode(source, path, bytes->bytes, bytes->size, options, diag) &&
           check_size(source, diag);
}

/* Parses the block that starts at a line, and returns the line after it. */
static uint32_t parse_block(Parser *parser, yyscan_t scanner, uint32_t line) {
    Block *block = &parser->block;
    parser->assembly->current = NULL;
    block_read(block, parser->assembly, line);
    if (block->squeezed.size == 0)
        return block->end_line;
    buffer_fill(&block->squeezed, 0, 2); /* as Flex wants its buffers to end */
    YY_BUFFER_STATE buffer =
        strap__scan_buffer((char *)block->squeezed.bytes, block->squeezed.size, scanner);
    parser->end = parser->comment_end = 0;
    parser->name_is_due = !parser->repeating;
    syntax_begin_statement(parser);
    if (strap_parse(scanner, parser) != 0) {
        /* It gave up on an expression nested too deeply; the scanner must still reach the end. */
        Term ignored;
        while (strap_lex(&ignored, scanner) != 0)
            continue;
        syntax_end_statement(parser);
    }
    strap__delete_buffer(buffer, scanner);
    return block->end_line;
}

static uint32_t parse_lines(Parser *parser, yyscan_t scanner, uint32_t line, uint32_t end) {
    while (line < end && !parser->controls.ended)
        line = parse_block(parser, scanner, line);
    return line;
}

/* Parses the cards after a DUPLI and then their copies, and returns the line after them. */
static uint32_t duplicate(Parser *parser, yyscan_t scanner, uint32_t first, uint64_t *allowance) {
    Assembly *assembly = parser->assembly;
    Statement *request = parser->controls.duplication;
    uint64_t copies = controls_count(request, 1);
    uint32_t end = (uint32_t)MIN(first + controls_count(request, 0), assembly->source.lines.count);
    uint32_t errors = assembly->error_count;
    end = parse_lines(parser, scanner, first, end);

    uint64_t size = 1;
    for (uint32_t line = first; line < end; line++)
        size += assembly->source.lines.items[line].length + 1;
    if (copies > *allowance / size) {
        assembly->current = request;
        mark_error(assembly, request->at, MARK_OVERFLOW,
                   "the copies pass the limit of %s characters in one program",
                   number_grouped(DUPLICATION_LIMIT).text);
    }
    parser->repeating = true;
    for (uint64_t copy = 0; copy < copies && assembly->error_count == errors; copy++) {
        parse_lines(parser, scanner, first, end);
        *allowance -= size;
    }
    parser->repeating = false;
    parser->controls.duplication = NULL;
    return end;
}

static void check_ending(Parser *parser, uint32_t line) {
    Assembly *assembly = parser->assembly;
    assembly->current = NULL;
    if (!assembly->first) {
        mark_error(assembly, (Position){0}, MARK_NONE, "there is no statement to assemble");
    } else if (!parser->controls.ended && assembly->error_count == 0) {
        mark_warning(assembly, (Position){0}, MARK_NONE,
                     "there is no END, so the program starts at its first origin");
    }
    for (; line < assembly->source.lines.count; line = parser->block.end_line) {
        block_read(&parser->block, assembly, line);
        const Block *block = &parser->block;
        if (block->squeezed.size > 1 && !starts_comment((char)block->squeezed.bytes[0])) {
            mark_warning(assembly, block->positions.items[block->origins.items[0]], MARK_NONE,
                         "this and all else after END is ignored");
            return;
        }
    }
}

void read_program(Assembly *assembly) {
    Parser parser = {.assembly = assembly};
    yyscan_t scanner = NULL;
    strap_lex_init_extra(&parser, &scanner);
    uint64_t allowance = DUPLICATION_LIMIT;
    uint32_t line = 0;
    while (line < assembly->source.lines.count && !parser.controls.ended) {
        line = parse_block(&parser, scanner, line);
        if (parser.controls.duplication)
            line = duplicate(&parser, scanner, line, &allowance);
    }
    syntax_end_program(&parser);
    check_ending(&parser, line);
    strap_lex_destroy(scanner);
    block_free(&parser.block);
    buffer_free(&parser.spelling);
    VECTOR_FREE(&parser.fields);
    VECTOR_FREE(&parser.terms);
}
