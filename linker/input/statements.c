/* The control statements of the OS and DOS linkage editors. */
#include "linker/input/statements.h"

#include <string.h>
#include <strings.h>

#include "lib/base/number.h"
#include "lib/media/codepage.h"
#include "lib/object/object_card.h"

enum { STATEMENT_COLUMNS = 71 };

typedef struct {
    Place place;
    const char *operation;
    char *operand;
    Buffer fields;
    ObjectReader *reader; /* that came upon it */
} Statement;

typedef void Handler(Linker *linker, Statement *statement);

/* Ends the word at *text at the first of `ends`, moves past it, and returns the word. */
static char *take_word(char **text, const char *ends, char *ended_by) {
    char *word = *text;
    *text += strcspn(word, ends);
    *ended_by = **text;
    if (**text != '\0')
        *(*text)++ = '\0';
    return word;
}

/* INCLUDE MEMBER, as DOS has it, or INCLUDE LIBRARY(MEMBER,...),... as OS has. */
static void obey_include(Linker *linker, Statement *statement) {
    if (strstr(statement->operand, ",(") != NULL) {
        diag_error(linker->diag, statement->place,
                   "INCLUDE cannot take only some sections of a module");
        return;
    }
    const char *library = NULL;
    for (char *next = statement->operand; *next != '\0';) {
        char end = '\0';
        const char *word = take_word(&next, ",()", &end);
        if (end != '(' && word[0] != '\0')
            input_include(statement->reader, library, word, statement->place);
        if (end != ',')
            library = end == '(' ? word : NULL;
    }
}

static const char *keep(Linker *linker, const char *text) {
    return arena_copy(&linker->arena, text, strlen(text));
}

/* With no operand it only marks the end of DOS's input. */
static void obey_entry(Linker *linker, Statement *statement) {
    if (statement->operand[0] == '\0')
        return;
    linker->entry_name = keep(linker, statement->operand);
    linker->entry_place = statement->place;
    linker->entry_place.text = keep(linker, statement->place.text);
}

static void obey_name(Linker *linker, Statement *statement) {
    char end = '\0';
    const char *name = take_word(&statement->operand, ",(", &end);
    if (name[0] == '\0') {
        diag_error(linker->diag, statement->place, "%s needs the name of the program",
                   statement->operation);
    } else if (linker->name && strcmp(linker->name, name) != 0) {
        diag_error(linker->diag, statement->place,
                   "%s would be a second program after %s, and a link makes only one", name,
                   linker->name);
    } else {
        linker->name = keep(linker, name);
    }
}

/* PHASE NAME,ORIGIN. Only an absolute origin, such as +X'4000', means anything without DOS. */
static void obey_phase(Linker *linker, Statement *statement) {
    obey_name(linker, statement);
    char end = '\0';
    const char *origin = take_word(&statement->operand, ",", &end);
    if (origin[0] != '+' || linker->options.origin.is_given)
        return;
    uint64_t address = 0;
    bool is_number = origin[1] == 'X' ? number_parse_hex(origin + 1, &address)
                                      : number_parse(origin + 1, strlen(origin + 1), 10, &address);
    if (is_number && address < ADDRESS_SPACE_SIZE)
        linker->options.origin =
            (Link360Origin){true, ROUND_UP((uint32_t)address, SECTION_ALIGNMENT)};
    else
        diag_error(linker->diag, statement->place, "the origin %s is not an address below 16 MB",
                   origin);
}

/* Those that only tell an operating system how to list or catalogue the program. */
static void pass_over(Linker *linker, Statement *statement) {
    (void)linker;
    (void)statement;
}

/* Those that would change the program if they were obeyed. */
static void refuse(Linker *linker, Statement *statement) {
    diag_error(linker->diag, statement->place,
               "link360 has no %s statement, and the program would be wrong without it",
               statement->operation);
}

static void leave_out(Linker *linker, Statement *statement) {
    diag_warning(linker->diag, statement->place,
                 "this card is neither an object card nor a control statement, and is left out");
}

static Handler *find_handler(const char *operation) {
    static const struct {
        const char *operation;
        Handler *obey;
    } STATEMENTS[] = {
        {"INCLUDE", obey_include}, {"ENTRY", obey_entry}, {"NAME", obey_name},
        {"PHASE", obey_phase},     {"", pass_over},       {"ACTION", pass_over},
        {"ALIAS", pass_over},      {"CATALR", pass_over}, {"IDENTIFY", pass_over},
        {"SETCODE", pass_over},    {"SETSSI", pass_over}, {"CHANGE", refuse},
        {"EXPAND", refuse},        {"INSERT", refuse},    {"LIBRARY", refuse},
        {"ORDER", refuse},         {"OVERLAY", refuse},   {"PAGE", refuse},
        {"REPLACE", refuse},
    };
    for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++)
        if (strcasecmp(STATEMENTS[i].operation, operation) == 0)
            return STATEMENTS[i].obey;
    return NULL;
}

/* Appends the word that comes next on a card, and moves past it. */
static void add_word(Buffer *fields, const char **text) {
    *text += strspn(*text, " ");
    size_t length = strcspn(*text, " ");
    buffer_add(fields, *text, length);
    *text += length;
}

/* Reads the statement that starts on card *next, and moves on. Comments and job control have no
 * operation. An operand goes on to the next card if it ends in a comma and column 72 is punched. */
static Statement parse(const PunchedCards *cards, size_t *next) {
    Statement statement = {0};
    Buffer line = {0};
    const PunchedCard *card = &cards->items[(*next)++];
    const char *text = object_card_text(&line, card->columns, STATEMENT_COLUMNS);
    if (text[0] == '*' || text[0] == '/')
        text = "";
    add_word(&statement.fields, &text);
    buffer_add_byte(&statement.fields, '\0');
    size_t operand_at = statement.fields.size;
    add_word(&statement.fields, &text);
    while (*next < cards->count && card->columns[STATEMENT_COLUMNS] != EBCDIC_BLANK &&
           statement.fields.bytes[statement.fields.size - 1] == ',') {
        card = &cards->items[(*next)++];
        text = object_card_text(&line, card->columns, STATEMENT_COLUMNS);
        add_word(&statement.fields, &text);
    }
    statement.operation = buffer_text(&statement.fields);
    statement.operand = buffer_text(&statement.fields) + operand_at;
    buffer_free(&line);
    return statement;
}

bool statements_are_known(const PunchedCards *cards) {
    bool known = true;
    for (size_t next = 0; next < cards->count && known;) {
        Statement statement = parse(cards, &next);
        known = find_handler(statement.operation) != NULL;
        buffer_free(&statement.fields);
    }
    return known;
}

void statements_obey(ObjectReader *reader, const char *path, const PunchedCards *cards,
                     bool before_esd) {
    Buffer text = {0};
    for (size_t next = 0; next < cards->count;) {
        const PunchedCard *card = &cards->items[next];
        Statement statement = parse(cards, &next);
        statement.place = (Place){path, card->number,
                                  .text = object_card_text(&text, card->columns, OBJECT_CARD_SIZE)};
        statement.reader = reader;
        Handler *obey = find_handler(statement.operation);
        if (card->before_esd == before_esd)
            (obey ? obey : leave_out)(reader->linker, &statement);
        buffer_free(&statement.fields);
    }
    buffer_free(&text);
}
