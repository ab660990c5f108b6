/* Feeds card blocks to the parser, again and again where DUPLI asks for it. */
#include "strap/syntax/parse.h"

#include "lib/base/number.h"
#include "strap/syntax/actions.h"
#include "strap/syntax/parser.h"
#include "strap/syntax/scanner.h"

/* Parses the block that starts at a line, and returns the line after it. */
static uint32_t parse_block(Parser *parser, yyscan_t scanner, uint32_t line) {
    Block *block = &parser->block;
    parser->messages->current = NULL;
    block_read(block, line, parser->messages);
    if (block->squeezed.size == 0)
        return block->end_line;
    buffer_fill(&block->squeezed, 0, 2); /* as Flex wants its buffers to end */
    YY_BUFFER_STATE buffer =
        strap__scan_buffer((char *)block->squeezed.bytes, block->squeezed.size, scanner);
    parser->end = parser->comment_end = 0;
    parser->name_is_due = !parser->repeating;
    action_begin_statement(parser);
    if (strap_parse(scanner, parser) != 0) {
        /* It gave up on an expression nested too deeply; the scanner must still reach the end. */
        Term ignored;
        while (strap_lex(&ignored, scanner) != 0)
            continue;
        action_end_statement(parser);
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
    Statement *request = parser->controls.duplication;
    uint64_t copies = controls_count(request, 1);
    uint32_t end =
        (uint32_t)MIN(first + controls_count(request, 0), parser->program->source.lines.count);
    uint32_t errors = parser->messages->error_count;
    end = parse_lines(parser, scanner, first, end);

    uint64_t size = 1;
    for (uint32_t line = first; line < end; line++)
        size += parser->program->source.lines.items[line].length + 1;
    if (copies > *allowance / size) {
        parser->messages->current = request;
        mark_error(parser->messages, request->at, MARK_OVERFLOW,
                   "the copies pass the limit of %s characters in one program",
                   number_grouped(DUPLICATION_LIMIT).text);
    }
    parser->repeating = true;
    for (uint64_t copy = 0; copy < copies && parser->messages->error_count == errors; copy++) {
        parse_lines(parser, scanner, first, end);
        *allowance -= size;
    }
    parser->repeating = false;
    parser->controls.duplication = NULL;
    return end;
}

static void check_ending(Parser *parser, uint32_t line) {
    parser->messages->current = NULL;
    if (!parser->program->first) {
        mark_error(parser->messages, (Position){0}, MARK_NONE, "there is no statement to assemble");
    } else if (!parser->controls.ended && parser->messages->error_count == 0) {
        mark_warning(parser->messages, (Position){0}, MARK_NONE,
                     "there is no END, so the program starts at its first origin");
    }
    for (; line < parser->program->source.lines.count; line = parser->block.end_line) {
        block_read(&parser->block, line, parser->messages);
        const Block *block = &parser->block;
        if (block->squeezed.size > 1 && !starts_comment((char)block->squeezed.bytes[0])) {
            mark_warning(parser->messages, block->positions.items[block->origins.items[0]],
                         MARK_NONE, "this and all else after END is ignored");
            return;
        }
    }
}

void parse_program(SourceProgram *program, Messages *messages) {
    Parser parser = {program, messages,
                     .block = {.source = &program->source, .mnemonics = &program->mnemonics}};
    yyscan_t scanner = NULL;
    strap_lex_init_extra(&parser, &scanner);
    uint64_t allowance = DUPLICATION_LIMIT;
    uint32_t line = 0;
    while (line < program->source.lines.count && !parser.controls.ended) {
        line = parse_block(&parser, scanner, line);
        if (parser.controls.duplication)
            line = duplicate(&parser, scanner, line, &allowance);
    }
    action_end_program(&parser);
    check_ending(&parser, line);
    strap_lex_destroy(scanner);
    block_free(&parser.block);
    buffer_free(&parser.spelling);
    VECTOR_FREE(&parser.fields);
    VECTOR_FREE(&parser.terms);
}
