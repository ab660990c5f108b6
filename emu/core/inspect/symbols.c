/* Between addresses and the names and lines of the source. */
#include "emu/core/inspect/symbols.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/number.h"
#include "lib/base/path.h"
#include "lib/base/suggest.h"
#include "lib/base/utf8.h"

enum { DECIMAL = 10, WORD_BITS = 64, STATEMENT_COLUMNS = 71 };

static const SourceMap NO_MAP = {0};
static const Program NO_PROGRAM = {0};

Symbols symbols_none(const Inspector *inspector, const FileSystem *files, TextOptions options) {
    return (Symbols){inspector, false, &NO_MAP, &NO_PROGRAM, files, .options = options};
}

bool symbols_take(Symbols *symbols, const SourceMap *map, const Program *program) {
    symbols->given = true;
    symbols->map = map;
    symbols->program = program ? program : &NO_PROGRAM;
    return (map->machine == SOURCE_MAP_7030) == (symbols->inspector->address_shift > 0);
}

/* An offset from a label is written as in the source: decimal bytes, or words and bits. */
static bool parse_offset(const Symbols *symbols, const char *text, uint64_t *offset) {
    if (symbols->map->machine != SOURCE_MAP_7030) {
        return number_parse(text, strlen(text), DECIMAL, offset) ||
               (strpbrk(text, "xX") != NULL && number_parse_hex(text, offset));
    }
    size_t digits = strcspn(text, ".");
    const char *bit_digits = text[digits] == '.' ? text + digits + 1 : "0";
    uint64_t words = 0;
    uint64_t bits = 0;
    bool sound = (digits == 0 || number_parse(text, digits, DECIMAL, &words)) && *text != '\0' &&
                 number_parse(bit_digits, strlen(bit_digits), DECIMAL, &bits);
    *offset = words * WORD_BITS + bits;
    return sound;
}

static void add_offset(const Symbols *symbols, uint32_t offset, Buffer *text) {
    if (symbols->map->machine == SOURCE_MAP_7030)
        buffer_printf(text, "+%u.%u", offset / WORD_BITS, offset % WORD_BITS);
    else
        buffer_printf(text, "+%u", offset);
}

static void report_unknown(const Symbols *symbols, const char *name, Place place, Diag *diag) {
    diag_error(diag, place, "'%s' is neither a symbol nor an address", name);
    Suggestion nearest = {.wanted = name};
    VECTOR_EACH (symbol, &symbols->map->symbols)
        suggest_consider(&nearest, symbol->name);
    if (nearest.best)
        diag_remedy(diag, "did you mean %s?", nearest.best);
    else if (!symbols->given)
        diag_remedy(diag, "for symbols, use 'multipunch run' or give --symbols");
}

static bool locate_line(const Symbols *symbols, char *text, Place place, Location *location,
                        Diag *diag) {
    char *colon = strrchr(text, ':');
    *colon = '\0';
    uint64_t number = 0;
    const MapLine *line = NULL;
    if (number_parse(colon + 1, strlen(colon + 1), DECIMAL, &number) && number <= UINT32_MAX)
        line = source_map_find_line(symbols->map, *text != '\0' ? text : NULL, (uint32_t)number);
    if (!line) {
        diag_error(diag, place, "no instruction is known at or after line %s%s%s", colon + 1,
                   *text != '\0' ? " of " : "", text);
        return false;
    }
    location->address = line->address;
    return true;
}

static bool locate_name(const Symbols *symbols, char *text, Place place, Location *location,
                        Diag *diag) {
    char *sign = text + strcspn(text, "+-");
    bool backward = *sign == '-';
    bool displaced = *sign != '\0';
    *sign = '\0';
    const MapSymbol *symbol = source_map_find_symbol(symbols->map, text);
    if (symbol) {
        *location = (Location){symbol->address, displaced ? NULL : symbol};
    } else if (!symbols->inspector->parse_address(text, &location->address)) {
        report_unknown(symbols, text, place, diag);
        return false;
    }
    uint64_t offset = 0;
    if (displaced && (!parse_offset(symbols, sign + 1, &offset) ||
                      offset > (backward ? location->address : UINT32_MAX - location->address))) {
        diag_error(diag, place, "'%s' is not an offset from %s", sign + 1, text);
        return false;
    }
    location->address += (uint32_t)(backward ? 0 - offset : offset);
    return true;
}

bool symbols_locate(const Symbols *symbols, const char *text, Place place, Location *location,
                    Diag *diag) {
    *location = (Location){0};
    char *copy = memory_copy_text(text);
    bool found = strchr(text, ':') ? locate_line(symbols, copy, place, location, diag)
                                   : locate_name(symbols, copy, place, location, diag);
    free(copy);
    return found;
}

const MapLine *symbols_line(const Symbols *symbols, uint32_t address) {
    return source_map_line_at(symbols->map, address);
}

bool symbols_is_instruction(const Symbols *symbols, uint32_t address) {
    const MapLine *line = symbols_line(symbols, address);
    return line && line->content == CONTENT_INSTRUCTION;
}

/* Looks where the assembler found the source, and then beside the file of symbols. */
static SourceFile *read_source(Symbols *symbols, const char *name) {
    SourceFile *source = memory_new(1, sizeof *source);
    source->name = name;
    const FileSystem *files = symbols->files;
    char *beside = path_beside(symbols->beside ? symbols->beside : name, path_name(name));
    const char *path = files->holds(files, name, NULL) ? name : beside;
    Buffer contents = {0};
    Diag silent = {0};
    if (files->holds(files, path, NULL) && strcmp(path, "-") != 0 &&
        files->read(files, path, &contents, &silent))
        text_take(&source->text, path, &contents, symbols->options, &silent);
    buffer_free(&contents);
    free(beside);
    VECTOR_PUSH(&symbols->sources, source);
    return source;
}

const char *symbols_source_text(Symbols *symbols, const char *file, uint32_t line) {
    const SourceFile *source = NULL;
    VECTOR_EACH (known, &symbols->sources)
        source = (*known)->name == file ? *known : source;
    source = source ? source : read_source(symbols, file);
    return line >= 1 && line <= source->text.lines.count ? source->text.lines.items[line - 1].utf8
                                                         : NULL;
}

Place symbols_place(Symbols *symbols, uint32_t address) {
    const MapLine *line = symbols_line(symbols, address);
    if (!line)
        return NOWHERE;
    return (Place){.file = line->file,
                   .line = line->line,
                   .text = symbols_source_text(symbols, line->file, line->line)};
}

void symbols_add_address(const Symbols *symbols, uint32_t address, Buffer *text) {
    symbols->inspector->format_address(address, text);
}

/* Names that begin with a dollar sign are the macros' own, and mean nothing to the programmer. */
static const MapSymbol *label_before(const SourceMap *map, uint32_t address) {
    const MapSymbol *nearest = source_map_symbol_at(map, address);
    if (!nearest || nearest->name[0] != '$')
        return nearest;
    const MapSymbol *label = nearest;
    VECTOR_EACH (symbol, &map->symbols)
        if (symbol->address <= address && !symbol->absolute && symbol->name[0] != '$')
            label = symbol;
    return label;
}

void symbols_add_label(const Symbols *symbols, uint32_t address, Buffer *text) {
    const MapSymbol *symbol = label_before(symbols->map, address);
    if (!symbol || (symbol->address != address && !symbols_line(symbols, address)))
        return;
    buffer_add_text(text, symbol->name);
    if (symbol->address != address)
        add_offset(symbols, address - symbol->address, text);
}

static void add_with_label(const Symbols *symbols, uint32_t address, const MapLine *line,
                           Buffer *text) {
    Buffer known = {0};
    symbols_add_label(symbols, address, &known);
    if (line)
        buffer_printf(&known, "%s%s:%u", known.size > 0 ? ", " : "", line->file, line->line);
    symbols_add_address(symbols, address, text);
    if (known.size > 0)
        buffer_printf(text, " (%s)", buffer_text(&known));
    buffer_free(&known);
}

void symbols_add_name(const Symbols *symbols, uint32_t address, Buffer *text) {
    add_with_label(symbols, address, NULL, text);
}

void symbols_add_whereabouts(const Symbols *symbols, uint32_t address, Buffer *text) {
    add_with_label(symbols, address, symbols_line(symbols, address), text);
}

void symbols_add_statement(Symbols *symbols, uint32_t address, Buffer *text) {
    Place place = symbols_place(symbols, address);
    if (!place.file)
        return;
    buffer_printf(text, "%s:%u ", path_name(place.file), place.line);
    bool after_blank = true;
    uint32_t column = 0;
    for (const char *at = place.text ? place.text : ""; *at != '\0'; at++) {
        column += !utf8_is_continuation((uint8_t)*at);
        if (column > STATEMENT_COLUMNS)
            break;
        bool blank = (uint8_t)*at <= ' ';
        if (!blank && after_blank)
            buffer_add_byte(text, ' ');
        if (!blank)
            buffer_add_byte(text, (uint8_t)*at);
        after_blank = blank;
    }
}

void symbols_free(Symbols *symbols) {
    VECTOR_EACH (source, &symbols->sources) {
        text_free(&(*source)->text);
        free(*source);
    }
    VECTOR_FREE(&symbols->sources);
}
