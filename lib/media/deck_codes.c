/* Decks spelt out column by column, as hexadecimal bytes or as hole codes. In both a line is a
 * card, a backslash carries it on to the next line, and # starts a comment. */
#include <string.h>
#include <strings.h>

#include "lib/base/number.h"
#include "lib/media/deck_formats.h"

enum { VERSION = 1, HEX = 16, DECIMAL = 10 };

/* No text deck is likely to have a word of so many holes. */
enum { TELLING_HOLES = 4, LINES_COUNTED = 200 };

static const char SEPARATORS[] = " \t,";
static const char WORD_ENDS[] = " \t,#\\";

/* A card as far as it has been read. It counts the columns that do not fit. */
typedef struct {
    Card card;
    size_t columns;
} Typed;

/* Adds the columns that one word spells, or returns false. */
typedef bool WordReader(Typed *typed, const char *word, size_t length);

typedef struct {
    const char *name;
    WordReader *read_word;
    const char *expected;
} Notation;

static void add_columns(Typed *typed, Holes holes, size_t count) {
    for (size_t column = typed->columns; column < MIN(typed->columns + count, CARD_COLUMNS);
         column++)
        typed->card.columns[column] = holes;
    typed->columns += count;
}

static bool read_hex_word(Typed *typed, const char *word, size_t length) {
    for (size_t at = 0; at + 1 < length; at += 2) {
        uint32_t high = number_digit(word[at]), low = number_digit(word[at + 1]);
        if (high >= HEX || low >= HEX)
            return false;
        add_columns(typed, holes_from_byte((uint8_t)(high * HEX + low)), 1);
    }
    return length % 2 == 0;
}

/* Reads holes that are run together, as IBM's layout sheets have them: 120981. */
static bool parse_run_together(const char *word, size_t length, Holes *holes) {
    *holes = 0;
    for (size_t at = 0; at < length;) {
        bool may_be_zone = (*holes & ~HOLE_12) == 0 && at + 1 < length;
        bool is_zone =
            may_be_zone && word[at] == '1' && (word[at + 1] == '1' || word[at + 1] == '2');
        size_t digits = is_zone ? 2 : 1;
        Holes hole = 0;
        if (!holes_parse(word + at, digits, &hole) || (*holes & hole))
            return false;
        *holes |= hole;
        at += digits;
    }
    return length > 0;
}

static bool is_blank_word(const char *word, size_t length) {
    return (length == 1 && word[0] == '.') ||
           (length == strlen("blank") && strncasecmp(word, "blank", length) == 0);
}

static bool read_punches_word(Typed *typed, const char *word, size_t length) {
    uint64_t count = 1;
    const char *star = memchr(word, '*', length);
    if (star) {
        size_t before = (size_t)(star - word);
        if (!number_parse(star + 1, length - before - 1, DECIMAL, &count) || count == 0)
            return false;
        length = before;
    }
    Holes holes = 0;
    if (length == 0 || !(is_blank_word(word, length) || holes_parse(word, length, &holes) ||
                         parse_run_together(word, length, &holes)))
        return false;
    add_columns(typed, holes, MIN(count, CARD_COLUMNS + 1));
    return true;
}

static const Notation HEX_NOTATION = {"hex", read_hex_word, "pairs of hexadecimal digits"};
static const Notation PUNCHES_NOTATION = {"punches", read_punches_word,
                                          "holes such as 12-0-9-8-1, or . for a blank column"};

/* What follows a word, in any letter case and after any blanks; or NULL. */
static const char *after_word(const char *text, const char *word) {
    text = text ? text + strspn(text, " \t") : NULL;
    return text && strncasecmp(text, word, strlen(word)) == 0 ? text + strlen(word) : NULL;
}

/* What follows the format's name in the file's heading, or NULL if it has no such heading. */
static const char *find_heading(const TextFile *text, const Notation *notation) {
    VECTOR_EACH (line, &text->lines)
        if (line->length > 0)
            return after_word(after_word(after_word(line->columns, "#"), "multipunch"),
                              notation->name);
    return NULL;
}

/* Adds the columns on a line. Sets `goes_on` if a backslash ends it. */
static bool read_line(const TextFile *text, uint32_t number, const Notation *notation, Typed *typed,
                      bool *goes_on, Diag *diag) {
    const TextLine *line = &text->lines.items[number - 1];
    *goes_on = false;
    for (size_t at = 0;;) {
        at += strspn(line->columns + at, SEPARATORS);
        const char *word = line->columns + at;
        if (at == line->length || *word == '#')
            return true;
        size_t length = MAX(strcspn(word, WORD_ENDS), 1);
        Place place = text_place(text, number, (uint32_t)at + 1);
        place.width = (uint32_t)length;
        if (*goes_on || (*word != '\\' && !notation->read_word(typed, word, length))) {
            diag_error(diag, place, "expected %s",
                       *goes_on ? "the line to end after its backslash" : notation->expected);
            return false;
        }
        if (typed->columns > CARD_COLUMNS) {
            diag_error(diag, place, "this runs past column 80, where a card ends");
            return false;
        }
        *goes_on = *word == '\\';
        at += length;
    }
}

static bool read_cards(Deck *deck, const TextFile *text, const Notation *notation, Diag *diag) {
    const char *version = find_heading(text, notation);
    if (version && strtoul(version, NULL, DECIMAL) > VERSION) {
        diag_error(diag, text_place(text, 1, 1), "this release reads only version %d of %s",
                   VERSION, notation->name);
        return false;
    }
    Typed typed = {0};
    for (uint32_t number = 1; number <= text->lines.count; number++) {
        bool goes_on = false;
        if (!read_line(text, number, notation, &typed, &goes_on, diag))
            return false;
        if (typed.columns > 0 && (!goes_on || number == text->lines.count)) {
            if (deck)
                *deck_add(deck) = typed.card;
            typed = (Typed){0};
        }
    }
    return true;
}

bool deck_read_hex(Deck *deck, const DeckInput *input) {
    return read_cards(deck, input->text, &HEX_NOTATION, input->diag);
}

bool deck_read_punches(Deck *deck, const DeckInput *input) {
    return read_cards(deck, input->text, &PUNCHES_NOTATION, input->diag);
}

/* The first line that is neither empty nor a comment, or NULL. */
static const TextLine *first_card(const TextFile *text) {
    for (uint32_t number = 1; number <= text->lines.count; number++) {
        const TextLine *line = &text->lines.items[number - 1];
        char first = line->columns[strspn(line->columns, SEPARATORS)];
        if (first != '\0' && first != '#')
            return line;
    }
    return NULL;
}

bool deck_looks_hex(const TextFile *text) {
    if (find_heading(text, &HEX_NOTATION))
        return true;
    /* A line that is too long for a text deck settles it, whatever faults the others have. */
    for (uint32_t number = 1; number <= text->lines.count; number++) {
        const TextLine *line = &text->lines.items[number - 1];
        size_t length = strspn(line->columns, "0123456789ABCDEFabcdef \t");
        if (length < line->length && line->columns[length] != '#')
            return false;
        while (length > 0 && strchr(SEPARATORS, line->columns[length - 1]))
            length--;
        if (length > CARD_COLUMNS) {
            Typed typed = {0};
            bool goes_on = false;
            return read_line(text, number, &HEX_NOTATION, &typed, &goes_on, &(Diag){0}) &&
                   (typed.columns == CARD_COLUMNS || strpbrk(line->columns, "ABCDEFabcdef"));
        }
    }
    return false;
}

static bool has_telling_word(const TextLine *line) {
    for (const char *word = line->columns; *word;) {
        size_t length = strcspn(word, WORD_ENDS);
        Holes holes = 0;
        if (holes_parse(word, length, &holes) && __builtin_popcount(holes) >= TELLING_HOLES)
            return true;
        word += MAX(length, 1);
    }
    return false;
}

bool deck_looks_punches(const TextFile *text) {
    if (find_heading(text, &PUNCHES_NOTATION))
        return true;
    const TextLine *line = first_card(text);
    return line && has_telling_word(line) && read_cards(NULL, text, &PUNCHES_NOTATION, &(Diag){0});
}

/* The words of a file, counted. */
typedef struct {
    size_t all, codes, zoned;
    Place stray; /* the first that is no hole code */
} Census;

static Census count_words(const TextFile *text) {
    Census census = {0};
    for (uint32_t number = 1; number <= MIN(text->lines.count, LINES_COUNTED); number++) {
        const char *line = text->lines.items[number - 1].columns;
        for (const char *word = line; *(word += strspn(word, SEPARATORS)) && *word != '#';) {
            size_t length = MAX(strcspn(word, WORD_ENDS), 1);
            Holes holes = 0;
            bool is_code = holes_parse(word, length, &holes) && memchr(word, '-', length);
            census.all++;
            census.codes += is_code;
            census.zoned += is_code && (holes & (HOLE_12 | HOLE_11 | HOLE_0)) != 0;
            if (!census.stray.file && !read_punches_word(&(Typed){0}, word, length))
                census.stray = text_place(text, number, (uint32_t)(word - line) + 1);
            word += length;
        }
    }
    return census;
}

void deck_warn_of_doubt(const TextFile *text, DeckFormat format, Diag *diag) {
    if (format == DECK_HEX || text->lines.count == 0 || find_heading(text, &PUNCHES_NOTATION))
        return;
    Census census = count_words(text);
    if (format == DECK_PUNCHES && census.zoned == 0) {
        diag_warning(diag, text_place(text, 1, 0),
                     "this file is read as hole codes, though it may be data");
        diag_remedy(
            diag, "for data, make a deck with `punch convert --from text --to ebcdic`; for holes, "
                  "start the file with the line `" DECK_HEADING "punches 1`");
    } else if (format == DECK_TEXT &&
               after_word(after_word(text->lines.items[0].columns, "#"), "multipunch")) {
        diag_warning(diag, text_place(text, 1, 0),
                     "this heading names no format, so the file is read as text");
        diag_remedy(diag, "write `" DECK_HEADING "hex 1` or `" DECK_HEADING "punches 1`");
    } else if (format == DECK_TEXT && census.zoned > 1 && 2 * census.codes > census.all) {
        diag_warning(diag, census.stray.file ? census.stray : text_place(text, 1, 0),
                     "this file is read as text, though most of its words are hole codes");
        diag_remedy(diag, "for holes, start the file with the line `" DECK_HEADING "punches 1`");
    }
}

bool deck_write_hex(const Card *card, const DeckOutput *output) {
    uint8_t bytes[CARD_COLUMNS];
    if (!deck_card_bytes(card, bytes, output))
        return false;
    buffer_add_hex(output->out, bytes, CARD_COLUMNS);
    buffer_add_byte(output->out, '\n');
    return true;
}

bool deck_write_punches(const Card *card, const DeckOutput *output) {
    size_t length = CARD_COLUMNS;
    while (length > 1 && card->columns[length - 1] == 0)
        length--;
    for (size_t column = 0; column < length; column++) {
        char name[HOLES_NAME_SIZE];
        Holes holes = card->columns[column];
        buffer_add_text(output->out, holes ? holes_name(holes, name) : ".");
        buffer_add_byte(output->out, column + 1 < length ? ' ' : '\n');
    }
    return true;
}
