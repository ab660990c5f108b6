/* The parts of the listing before and after the statements. */
#include <string.h>

#include "asm360/listing/page.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    HEADING_COLUMN = 50,
    DICTIONARY_HEADING_COLUMN = 47,
    LENGTH_COLUMN = 9,
    REFERENCE_COLUMN = 30,
    LINE_WIDTH = 120,
    MESSAGE_COLUMN = 19,
};

static const char CROSS_REFERENCE_COLUMNS[] = "SYMBOL    LEN   VALUE   DEFN    REFERENCES";

/* The ESDID of each item. Entry names have none, so they do not count. The caller frees the list.
 */
static uint32_t *number_items(const Module *module) {
    uint32_t *numbers = memory_new(module->items.count + 1, sizeof *numbers);
    for (uint32_t i = 0, next = 1; i < module->items.count; i++)
        numbers[i] = module->items.items[i].type == ESD_LD ? 0 : next++;
    return numbers;
}

Listing *listing_begin(Buffer *out, const Module *module, const Messages *messages,
                       const struct tm *date) {
    Listing *listing = memory_new(1, sizeof *listing);
    *listing = (Listing){.out = out, .module = module, .messages = messages, .date = date};
    uint32_t *numbers = number_items(module);
    page_begin_part(listing, "EXTERNAL SYMBOL DICTIONARY", DICTIONARY_HEADING_COLUMN,
                    "SYMBOL   TYPE  ID   ADDR  LENGTH LDID");
    for (size_t i = 0; i < module->items.count; i++) {
        const EsdItem *item = &module->items.items[i];
        Buffer *line = &listing->line;
        buffer_printf(line, "%-8s  %s  ", item->name,
                      item->type == ESD_PR ? "XD" : esd_type_name(item->type));
        if (item->type == ESD_LD)
            buffer_printf(line, "     %06X        %04X", item->address, numbers[item->section]);
        else
            buffer_printf(line, "%04X", numbers[i]);
        if (item->type != ESD_LD && !esd_is_reference(item->type))
            buffer_printf(line, " %06X %06X",
                          item->type == ESD_PR ? item->alignment - 1 : item->address, item->length);
        page_end_line(listing);
    }
    page_begin_part(listing, NULL, 0, "  LOC  OBJECT CODE    ADDR1 ADDR2  STMT   SOURCE STATEMENT");
    free(numbers);
    return listing;
}

static int compare_numbers(uint64_t left, uint64_t right) {
    return left < right ? -1 : left > right;
}

static void print_relocations(Listing *listing) {
    uint32_t *numbers = number_items(listing->module);
    page_begin_part(listing, "RELOCATION DICTIONARY", HEADING_COLUMN,
                    "POS.ID   REL.ID   FLAGS   ADDRESS");
    VECTOR_EACH (relocation, &listing->module->relocations) {
        uint32_t flags = (uint32_t)relocation->kind << 4 | (relocation->length - 1U) << 2 |
                         (relocation->negative ? 2U : 0U);
        buffer_printf(&listing->line, " %04X     %04X      %02X     %06X",
                      numbers[relocation->section],
                      relocation->target != NO_ITEM ? numbers[relocation->target] : 0, flags,
                      relocation->address);
        page_end_line(listing);
    }
    free(numbers);
}

/* One thing to say about a name: that a statement defines it, or uses it. */
typedef struct {
    const Identifier *name;
    uint64_t key;         /* its first characters in EBCDIC */
    const Symbol *symbol; /* NULL for a use */
    uint32_t statement;
} Mention;

typedef VECTOR(Mention) Mentions;

static void mention(const Dialect *dialect, Mentions *mentions, const Identifier *name,
                    const Symbol *symbol, uint32_t statement) {
    uint64_t key = 0;
    for (uint32_t i = 0; i < sizeof key; i++)
        key = key << 8 | (i < name->length ? dialect->to_ebcdic[(uint8_t)name->text[i]] : 0);
    VECTOR_PUSH(mentions, (Mention){name, key, symbol, statement});
}

/* The definition, then the uses, then any duplicates. */
static uint32_t rank_of(const Mention *mention) {
    return !mention->symbol ? 1 : mention->symbol == mention->name->symbol ? 0 : 2;
}

static int compare_mentions(const void *left, const void *right) {
    const Mention *a = left;
    const Mention *b = right;
    int order = compare_numbers(a->key, b->key);
    order = order != 0 ? order : strcmp(a->name->text, b->name->text);
    order = order != 0 ? order : compare_numbers(rank_of(a), rank_of(b));
    return order != 0 ? order : compare_numbers(a->statement, b->statement);
}

static void add_name(Listing *listing, const Identifier *name) {
    if (listing->line.size > 0)
        page_end_line(listing);
    buffer_add(&listing->line, name->text, name->length);
    if (name->length >= LENGTH_COLUMN)
        page_end_line(listing);
    page_tab(listing, LENGTH_COLUMN);
}

static void add_definition(Listing *listing, Value value, uint32_t statement) {
    buffer_printf(&listing->line, "%05u %08X %05u", value.length, (uint32_t)value_address(value),
                  statement);
}

static void add_reference(Listing *listing, uint32_t statement) {
    if (listing->line.size + sizeof "00000" > LINE_WIDTH)
        page_end_line(listing);
    page_tab(listing, REFERENCE_COLUMN);
    buffer_printf(&listing->line, " %05u", statement);
}

static void print_symbols(Listing *listing, const Symbols *symbols, const Dialect *dialect) {
    Mentions mentions = {0};
    VECTOR_EACH (symbol, &symbols->defined)
        mention(dialect, &mentions, (*symbol)->name, *symbol, (*symbol)->statement->number);
    VECTOR_EACH (symbol, &symbols->duplicates)
        mention(dialect, &mentions, (*symbol)->name, *symbol, (*symbol)->statement->number);
    VECTOR_EACH (reference, &symbols->references)
        mention(dialect, &mentions, reference->name, NULL, reference->statement);
    VECTOR_SORT(&mentions, compare_mentions);
    page_begin_part(listing, "CROSS-REFERENCE", HEADING_COLUMN, CROSS_REFERENCE_COLUMNS);
    VECTOR_EACH (one, &mentions) {
        if (one->symbol) {
            add_name(listing, one->name);
            add_definition(listing, one->symbol->value, one->statement);
            buffer_add_text(&listing->line, rank_of(one) > 0 ? "  ****DUPLICATE****" : "");
            continue;
        }
        if (one == mentions.items || one[-1].name != one->name) {
            add_name(listing, one->name);
            buffer_add_text(&listing->line, "****UNDEFINED****");
        }
        add_reference(listing, one->statement);
    }
    if (listing->line.size > 0)
        page_end_line(listing);
    VECTOR_FREE(&mentions);
}

static int compare_literal_uses(const void *left, const void *right) {
    const LiteralUse *a = left;
    const LiteralUse *b = right;
    int order = compare_numbers(a->literal->statement->number, b->literal->statement->number);
    return order != 0 ? order : compare_numbers(a->statement, b->statement);
}

static void print_literals(Listing *listing, const Literals *literals) {
    page_begin_part(listing, "LITERAL CROSS-REFERENCE", HEADING_COLUMN, CROSS_REFERENCE_COLUMNS);
    VECTOR(LiteralUse) uses = {0};
    VECTOR_EACH (use, &literals->uses)
        VECTOR_PUSH(&uses, *use);
    VECTOR_SORT(&uses, compare_literal_uses);
    VECTOR_EACH (use, &uses) {
        if (use == uses.items || use[-1].literal != use->literal) {
            add_name(listing, use->literal->text);
            add_definition(listing, literal_place(use->literal), use->literal->statement->number);
        }
        add_reference(listing, use->statement);
    }
    if (listing->line.size > 0)
        page_end_line(listing);
    VECTOR_FREE(&uses);
}

/* Messages are UTF-8, and lines are Latin-1. */
static void add_message(Buffer *line, const char *text) {
    for (size_t size = strlen(text), length = 0; size > 0; text += length, size -= length) {
        uint32_t character = '?';
        length = utf8_decode(text, size, &character);
        length = MAX(length, 1);
        buffer_add_byte(line, (uint8_t)character);
    }
}

static void print_diagnostics(Listing *listing) {
    static const char *const LEVELS[] = {[MESSAGE_ADVICE] = "ADVICE",
                                         [MESSAGE_NOTE] = "NOTE",
                                         [MESSAGE_WARNING] = "WARNING",
                                         [MESSAGE_ERROR] = "ERROR"};
    static const uint32_t SEVERITIES[] = {[MESSAGE_WARNING] = 4, [MESSAGE_ERROR] = 8};
    page_begin_part(listing, "ASSEMBLER DIAGNOSTICS AND STATISTICS", HEADING_COLUMN,
                    listing->messages->list.count > 0 ? "STMT  KIND         MESSAGE" : "");
    uint32_t flagged = 0;
    uint32_t severity = 0;
    const Message *last_flagged = NULL;
    VECTOR_EACH (message, &listing->messages->list) {
        buffer_printf(&listing->line, "%5u  %s", message->number, LEVELS[message->level]);
        page_tab(listing, MESSAGE_COLUMN);
        add_message(&listing->line, message->text);
        page_end_line(listing);
        if (message->level == MESSAGE_ADVICE)
            continue;
        flagged += !last_flagged || last_flagged->number != message->number ? 1 : 0;
        severity = MAX(severity, SEVERITIES[message->level]);
        last_flagged = message;
    }
    if (flagged == 0)
        buffer_add_text(&listing->line, "NO STATEMENTS FLAGGED IN THIS ASSEMBLY");
    else
        buffer_printf(&listing->line, "NUMBER OF STATEMENTS FLAGGED IN THIS ASSEMBLY = %5u",
                      flagged);
    page_end_line(listing);
    buffer_printf(&listing->line, "HIGHEST SEVERITY WAS %4u", severity);
    page_end_line(listing);
}

void listing_finish(Listing *listing, const Symbols *symbols, const Literals *literals,
                    const Dialect *dialect) {
    print_relocations(listing);
    print_symbols(listing, symbols, dialect);
    print_literals(listing, literals);
    print_diagnostics(listing);
    buffer_free(&listing->line);
    buffer_free(&listing->title);
    buffer_free(&listing->card);
    VECTOR_FREE(&listing->marks);
    free(listing);
}
