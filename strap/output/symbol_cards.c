/* Punches symbols as source cards, in the columns that STRAP-II uses. */
#include "strap/output/symbol_cards.h"

#include <inttypes.h>
#include <string.h>

#include "lib/isa/i7030_disassemble.h"
#include "lib/media/strap_card.h"
#include "lib/media/strap_code.h"
#include "strap/assembly/symbols.h"
#include "strap/language/description.h"
#include "strap/language/mnemonics.h"
#include "strap/source/card_form.h"

/* How much of the card comes before each part. */
enum { BEFORE_RADIX = 21, BEFORE_ADDRESS = 28, BEFORE_INTEGER = 41, BEFORE_INDEX = 55 };
enum { NAME_COLUMNS = STATEMENT_START - 1 };

static void add_definition(Buffer *text, const Meaning *meaning) {
    Value value = meaning->value;
    buffer_pad(text, STATEMENT_START);
    buffer_add_text(text, "SYN");
    description_format(meaning->description, text);
    buffer_pad(text, BEFORE_RADIX);
    buffer_add_text(text, ",(8)");
    if (value.has_bits) {
        char address[I7030_TEXT_SIZE];
        buffer_pad(text, BEFORE_ADDRESS);
        buffer_printf(text, "%c%s", value.bits < 0 ? '-' : '+',
                      i7030_address_text((uint32_t)imaxabs(value.bits), address));
    }
    if (!value.has_bits || value.integer != 0) {
        buffer_pad(text, BEFORE_INTEGER);
        buffer_printf(text, "(8)%c%08jo", value.integer < 0 ? '-' : '+', imaxabs(value.integer));
    }
    if (value.has_index) {
        buffer_pad(text, BEFORE_INDEX);
        buffer_printf(text, "($%u)", value.index);
    }
}

static void punch_symbol(const Symbol *symbol, const char *identification, Deck *deck) {
    Buffer text = {0};
    for (size_t done = 0; done < strlen(symbol->name); done += NAME_COLUMNS) {
        text.size = 0;
        buffer_printf(&text, "%c%.*s", done == 0 ? ' ' : '*', NAME_COLUMNS, symbol->name + done);
        if (done == 0)
            add_definition(&text, symbol->meaning);
        Card *card = deck_add(deck);
        strap_code_punch(card, 1, buffer_text(&text));
        strap_code_punch(card, STRAP_IDENTIFICATION_COLUMN, identification);
    }
    buffer_free(&text);
}

void symbol_cards_punch(const SourceProgram *program, const char *identification, size_t card_limit,
                        Deck *deck) {
    SymbolList symbols = {0};
    for (const Statement *statement = program->first; statement; statement = statement->next) {
        Kind kind = statement->mnemonic->kind;
        if (kind == KIND_PUNALL) {
            VECTOR_FREE(&symbols);
            symbols = symbols_sorted(program);
            break;
        }
        for (uint32_t i = 0; kind == KIND_PUNSYM && i < statement->fields.count; i++)
            VECTOR_PUSH(&symbols, statement->fields.items[i].terms[0].symbol);
    }
    VECTOR_EACH (symbol, &symbols)
        if (deck->count <= card_limit)
            punch_symbol(*symbol, identification, deck);
    VECTOR_FREE(&symbols);
}
