/* The main part of the listing: each statement with its location and object code. */
#include <string.h>

#include "asm360/language/characters.h"
#include "asm360/listing/page.h"

enum {
    CODE_COLUMN = 7,
    MARK_COLUMN = 9,
    ADDRESS_COLUMN = 22,
    NUMBER_COLUMN = 33,
    SOURCE_COLUMN = 40,
    BYTES_PER_LINE = 8,
    CARD_END = 71,
    CARD_RESUME = 15,
    SEQUENCE_COLUMN = 72,
    SEVERITY_WIDTH = 5,
    SHOWN_ADDRESS = 0xFFFFF,
};

static bool is_printed(PrintState print, const Statement *statement) {
    bool is_generated = statement->expansion && !statement_is(statement, OP_LITERAL);
    return !print.off && !(print.nogen && is_generated);
}

static void leave_space(Listing *listing, uint32_t lines) {
    if (lines >= listing->lines_left)
        listing->lines_left = 0;
    for (; lines > 0 && listing->lines_left > 0; lines--)
        page_end_line(listing);
}

/* Puts a field in its column of the model, or else a blank after the field before it. */
static void add_field(Buffer *card, uint32_t column, Slice text) {
    if (text.length == 0)
        return;
    size_t least = card->size > 0 ? card->size + 1 : 0;
    buffer_fill(card, ' ', MAX(column, least) - card->size);
    buffer_add(card, text.text, text.length);
}

static Slice slice_of(const char *text) {
    return (Slice){text, (uint32_t)strlen(text)};
}

/* MNOTE is shown as its severity and its message. */
static void compose_message(Buffer *card, const Operand *operand) {
    if (operand->next) {
        buffer_printf(card, "%*.*s,", SEVERITY_WIDTH, SLICE_ARGUMENTS(operand->text));
        operand = operand->next;
    }
    for (Slice rest = operand->text; rest.length > 0;)
        buffer_add_byte(card, (uint8_t)quoted_take(&rest));
}

static void compose_card(Buffer *card, const Statement *statement) {
    const Source *source = statement->source;
    card->size = 0;
    if (statement_is(statement, OP_LITERAL)) {
        add_field(card, CARD_RESUME, statement->operands->text);
        return;
    }
    if (statement_is(statement, OP_MNOTE) && statement->operands) {
        compose_message(card, statement->operands);
        return;
    }
    Slice rest = source_text(source, (Extent){source->operand.end, source->length});
    Slice remarks = slice_trim(rest);
    add_field(card, 0, slice_of(statement->label ? statement->label->text : ""));
    add_field(card, source->operation.start,
              !source->operation_name && statement->operation
                  ? slice_of(statement->operation->name)
                  : source_text(source, source->operation));
    add_field(card, source->operand.start,
              (Slice){statement->operand_text, statement->operand_length});
    uint32_t column = source->operand.end + (uint32_t)(remarks.text - rest.text);
    add_field(card, source->cards == 1 ? column : 0, remarks);
    if (source->cards == 1 && card->size > CARD_END && remarks.length > 0)
        card->size = MAX(CARD_END, card->size - remarks.length - 1);
}

/* How a statement is shown: as its own cards, or as a text cut into cards. */
typedef struct {
    const Statement *statement;
    const Encoded *encoded;
    bool is_composed;
    bool owes_location; /* which has a line even with no bytes */
    uint32_t cards;
    uint32_t padding;
    uint32_t shown; /* bytes so far, after the padding */
} Showing;

static uint32_t count_cards(const Listing *listing, const Showing *showing) {
    const Statement *statement = showing->statement;
    bool is_repro = statement_is(statement, OP_REPRO);
    if (!showing->is_composed)
        return statement->source->cards + (is_repro && !statement->faulty ? 1U : 0U);
    uint32_t beyond = (uint32_t)MAX(listing->card.size, CARD_END) - CARD_END;
    return 1 + ROUND_UP(beyond, CARD_END - CARD_RESUME) / (CARD_END - CARD_RESUME);
}

static void add_card(Listing *listing, const Showing *showing, uint32_t index) {
    const Source *source = showing->statement->source;
    Slice card = source_card(source->file, source->line + MIN(index, source->cards - 1U));
    if (!showing->is_composed) {
        card = source_card(source->file, source->line + index);
        buffer_add(&listing->line, card.text, card.length);
        if (index == 0 && source->text[0] == '.' && showing->statement->expansion)
            memset(listing->line.bytes + SOURCE_COLUMN, ' ', source->name_end);
        return;
    }
    size_t start = index == 0 ? 0 : CARD_END + (index - 1) * (CARD_END - CARD_RESUME);
    size_t end = MIN(listing->card.size, CARD_END + index * (CARD_END - CARD_RESUME));
    page_tab(listing, SOURCE_COLUMN + (index == 0 ? 0 : CARD_RESUME));
    buffer_add(&listing->line, buffer_text(&listing->card) + start, end - start);
    if (index + 1 < showing->cards)
        buffer_add_byte(&listing->line, 'X');
    if (card.length > SEQUENCE_COLUMN && !statement_is(showing->statement, OP_LITERAL)) {
        page_tab(listing, SOURCE_COLUMN + SEQUENCE_COLUMN);
        buffer_add(&listing->line, card.text + SEQUENCE_COLUMN, card.length - SEQUENCE_COLUMN);
    }
}

static void add_code(Listing *listing, uint32_t location, const uint8_t *bytes, size_t count,
                     bool in_halfwords) {
    buffer_printf(&listing->line, "%06X ", location % LIMIT_ADDRESS);
    for (size_t i = 0; i < count; i++) {
        if (in_halfwords && i > 0 && i % 2 == 0)
            buffer_add_byte(&listing->line, ' ');
        buffer_add_hex(&listing->line, bytes + i, 1);
    }
}

/* Adds the next line's worth of the statement's own bytes. */
static void add_more_code(Listing *listing, Showing *showing) {
    const Encoded *encoded = showing->encoded;
    size_t from = showing->padding + showing->shown;
    size_t count = MIN(encoded->bytes.size - from, BYTES_PER_LINE);
    if (count > 0 || showing->owes_location)
        add_code(listing, encoded->location + showing->shown,
                 count > 0 ? encoded->bytes.bytes + from : NULL, count,
                 statement_is(showing->statement, OP_INSTRUCTION));
    showing->shown += (uint32_t)count;
    showing->owes_location = false;
}

static void print_cards(Listing *listing, Showing *showing) {
    const Statement *statement = showing->statement;
    bool is_generated =
        (statement->expansion || statement->is_substituted) && !statement_is(statement, OP_LITERAL);
    for (uint32_t index = 0; index < showing->cards; index++) {
        add_more_code(listing, showing);
        for (size_t i = 0; i < 2 && index == 0; i++) {
            page_tab(listing, ADDRESS_COLUMN + 6 * i);
            if (showing->encoded->has_address[i])
                buffer_printf(&listing->line, "%05X", showing->encoded->address[i] & SHOWN_ADDRESS);
        }
        page_tab(listing, NUMBER_COLUMN);
        if (index == 0)
            buffer_printf(&listing->line, "%6u", statement->number % 1000000);
        page_tab(listing, SOURCE_COLUMN - 1);
        buffer_add_byte(&listing->line, is_generated ? '+' : ' ');
        add_card(listing, showing, index);
        page_end_line(listing);
    }
}

static void print_statement(Listing *listing, const Statement *statement, const Encoded *encoded) {
    Showing showing = {.statement = statement,
                       .encoded = encoded,
                       .is_composed = statement->is_substituted ||
                                      statement_is(statement, OP_LITERAL) ||
                                      (statement_is(statement, OP_MNOTE) && statement->expansion),
                       .owes_location = encoded->has_location,
                       .padding = (uint32_t)MIN(statement->padding, encoded->bytes.size)};
    if (showing.padding > 0) {
        add_code(listing, encoded->location - showing.padding, encoded->bytes.bytes,
                 showing.padding, false);
        page_end_line(listing);
    }
    if (showing.is_composed)
        compose_card(&listing->card, statement);
    showing.cards = count_cards(listing, &showing);
    print_cards(listing, &showing);
    while (encoded->print.data && showing.padding + showing.shown < encoded->bytes.size) {
        add_more_code(listing, &showing);
        page_end_line(listing);
    }
}

/* The worst level of message that a statement has, plus one; 0 if it has none. */
static uint8_t mark_of(Listing *listing, const Statement *statement) {
    for (; listing->messages_marked < listing->messages->list.count; listing->messages_marked++) {
        const Message *message = &listing->messages->list.items[listing->messages_marked];
        uint32_t number = message->number != 0 ? message->number : message->here.source->number;
        while (listing->marks.count <= number)
            VECTOR_PUSH(&listing->marks, 0);
        listing->marks.items[number] =
            MAX(listing->marks.items[number], (uint8_t)(message->level + 1));
    }
    return statement->number < listing->marks.count ? listing->marks.items[statement->number] : 0;
}

/* A spacing statement is obeyed and not listed. PRINT is listed if it would have been either before
 * or after it takes effect. */
void listing_add_statement(Listing *listing, const Statement *statement, const Encoded *encoded) {
    bool is_wanted = is_printed(encoded->print, statement) ||
                     (statement_is(statement, OP_PRINT) && is_printed(listing->print, statement));
    listing->print = encoded->print;
    if (encoded->is_spacing && is_wanted)
        leave_space(listing, encoded->blank_lines);
    if (encoded->title.text) {
        listing->title.size = 0;
        buffer_add(&listing->title, encoded->title.text, encoded->title.length);
    }
    uint8_t mark = mark_of(listing, statement);
    bool is_message = statement_is(statement, OP_MNOTE) && statement->operands;
    if ((is_wanted && !encoded->is_spacing) || ((mark != 0 || is_message) && !encoded->print.off)) {
        print_statement(listing, statement, encoded);
        if (mark != 0 && !is_message) {
            page_tab(listing, MARK_COLUMN);
            buffer_add_text(&listing->line,
                            mark == MESSAGE_ADVICE + 1 ? "*** WARNING ***" : "*** ERROR ***");
            page_end_line(listing);
        }
    }
}
