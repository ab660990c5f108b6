/* The assembler instructions that control the listing, speak to the user and punch cards. */
#include <string.h>

#include "asm360/assembly/directives.h"
#include "asm360/language/characters.h"

enum { LONGEST_TITLE = 100, HIGHEST_WARNING = 4, MOST_PUSHES = 255, NEW_PAGE = 1000000 };

static bool is_word(const Operand *operand, const char *word) {
    return operand->kind == OPERAND_PLAIN && operand->value &&
           operand->value->kind == EXPR_SYMBOL && strcmp(operand->value->name->text, word) == 0;
}

static void report_option(Messages *messages, const Operand *operand, const char *choices) {
    message_warn(messages, WARNING_IGNORED, operand->at, "this is ignored: %s takes %s",
                 messages->here.statement->operation->name, choices);
}

void push_encode(Assembly *as, Statement *statement) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next)
        if (MAX(as->usings.pushed.count, as->pushed_prints.count) == MOST_PUSHES)
            message_limit(as->messages, "PUSH may be nested at most %d deep", MOST_PUSHES);
        else if (is_word(operand, "USING"))
            VECTOR_PUSH(&as->usings.pushed, as->usings.table);
        else if (is_word(operand, "PRINT"))
            VECTOR_PUSH(&as->pushed_prints, as->print);
        else
            report_option(as->messages, operand, "USING or PRINT");
}

void pop_encode(Assembly *as, Statement *statement) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next)
        if (!is_word(operand, "USING") && !is_word(operand, "PRINT"))
            report_option(as->messages, operand, "USING or PRINT");
        else if (is_word(operand, "USING") && as->usings.pushed.count > 0)
            as->usings.table = as->usings.pushed.items[--as->usings.pushed.count];
        else if (is_word(operand, "PRINT") && as->pushed_prints.count > 0)
            as->print = as->pushed_prints.items[--as->pushed_prints.count];
        else
            message_error(as->messages, operand->at, "there is no PUSH for this POP to undo");
}

void print_encode(Assembly *as, Statement *statement) {
    for (const Operand *operand = statement_operands(as, statement); operand;
         operand = operand->next)
        if (is_word(operand, "ON") || is_word(operand, "OFF"))
            as->print.off = is_word(operand, "OFF");
        else if (is_word(operand, "GEN") || is_word(operand, "NOGEN"))
            as->print.nogen = is_word(operand, "NOGEN");
        else if (is_word(operand, "DATA") || is_word(operand, "NODATA"))
            as->print.data = is_word(operand, "DATA");
        else if (operand->kind != OPERAND_EMPTY)
            report_option(as->messages, operand, "ON, OFF, GEN, NOGEN, DATA or NODATA");
}

/* The characters that a string operand stands for; its text is NULL after an error. */
static Slice string_of(Assembly *as, const Operand *operand) {
    if (!operand)
        return (Slice){0};
    if (operand->kind != OPERAND_TEXT) {
        message_error(as->messages, operand->at, "%s needs text between quotes",
                      as->messages->here.statement->operation->name);
        return (Slice){0};
    }
    char *text = arena_alloc(&as->scratch, operand->text.length + 1);
    uint32_t length = 0;
    for (Slice rest = operand->text; rest.length > 0;)
        text[length++] = quoted_take(&rest);
    return (Slice){text, length};
}

/* The name of the first TITLE that has one is punched in every card. */
void title_layout(Assembly *as, Statement *statement) {
    const Identifier *label = statement->label;
    if (!label)
        return;
    bool is_plain = label->length <= LIMIT_SYMBOL_LENGTH;
    for (uint32_t i = 0; i < label->length; i++)
        is_plain &= character_is_letter(label->text[i]) || character_is_digit(label->text[i]);
    if (!is_plain)
        message_error(as->messages, 0, "the name of a deck has up to 8 letters and digits");
    else if (as->module->deck_id)
        message_warn(as->messages, WARNING_IGNORED, 0,
                     "this name is ignored: the deck is already named %s", as->module->deck_id);
    else
        as->module->deck_id = module_string(as->module, label->text);
}

void title_encode(Assembly *as, Statement *statement) {
    Slice title = string_of(as, statement_operands(as, statement));
    if (title.length > LONGEST_TITLE) {
        message_warn(as->messages, WARNING_IGNORED, statement->source->operand.start,
                     "a title has room for %d characters, and the rest is ignored", LONGEST_TITLE);
        title.length = LONGEST_TITLE;
    }
    as->encoded.title = title;
    if (title.text)
        encoded_set_spacing(&as->encoded, NEW_PAGE);
}

void eject_encode(Assembly *as, Statement *statement) {
    (void)statement;
    encoded_set_spacing(&as->encoded, NEW_PAGE);
}

/* What follows SPACE is so often a remark that anything but a number is taken as one. */
void space_encode(Assembly *as, Statement *statement) {
    Slice operand = {statement->operand_text, statement->operand_length};
    int32_t lines = 1;
    if (operand.length > 0 && operand.text[0] != ',' &&
        self_defining_value(operand, as->dialect->to_ebcdic, &lines)) {
        message_warn(as->messages, WARNING_IGNORED, statement->source->operand.start,
                     "this is ignored: SPACE takes a number of lines");
        lines = 1;
    }
    encoded_set_spacing(&as->encoded, (uint32_t)lines);
}

/* With no severity, or an asterisk, it is only a comment in the listing. */
void mnote_layout(Assembly *as, Statement *statement) {
    const Operand *first = statement_operands(as, statement);
    Slice text = string_of(as, first && first->next ? first->next : first);
    if (!first || !text.text || !first->next ||
        (first->value && first->value->kind == EXPR_LOCATION))
        return;
    int32_t severity = 1;
    uint32_t at = statement->source->operation.start;
    if (first->kind != OPERAND_EMPTY &&
        !operand_absolute(&as->context, first, (Range){0, 255, "the severity"}, &severity))
        return;
    text = slice_trim(text);
    if (severity > HIGHEST_WARNING)
        message_error(as->messages, at, "%.*s (MNOTE %d)", SLICE_ARGUMENTS(text), severity);
    else if (severity > 0)
        message_warn(as->messages, WARNING_MNOTE, at, "%.*s (MNOTE %d)", SLICE_ARGUMENTS(text),
                     severity);
    else
        message_note(as->messages, at, text);
}

static void punch(Assembly *as, const Statement *statement, Slice text) {
    if (text.length > OBJECT_CARD_SIZE || memchr(text.text, TEXT_NO_CARD_CODE, text.length)) {
        message_error(as->messages, statement->source->operand.start,
                      "a card holds at most %d characters, each with a card code",
                      OBJECT_CARD_SIZE);
        return;
    }
    uint8_t card[OBJECT_CARD_SIZE];
    for (uint32_t i = 0; i < OBJECT_CARD_SIZE; i++)
        card[i] = as->dialect->to_ebcdic[(uint8_t)(i < text.length ? text.text[i] : ' ')];
    const Section *first = as->sections.first;
    module_add_card(as->module, card, !first || statement->number < first->statement->number);
}

void punch_encode(Assembly *as, Statement *statement) {
    Slice text = string_of(as, statement_operands(as, statement));
    if (text.text)
        punch(as, statement, text);
}

void repro_encode(Assembly *as, Statement *statement) {
    const Source *source = statement->source;
    punch(as, statement, source_card(source->file, source->line + source->cards));
}
