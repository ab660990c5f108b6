/* Reads a file's statements, and carries out those that govern the reading itself: COPY, ICTL,
 * ISEQ, OPSYN, REPRO, MACRO and MEND. */
#include "asm360/assembly/assembly.h"
#include "asm360/assembly/expression.h"
#include "asm360/language/characters.h"
#include "asm360/macro/definition.h"
#include "asm360/source/cards.h"
#include "asm360/syntax/actions.h"

enum { LAST_BEGIN_COLUMN = 40, STANDARD_END_COLUMN = 71, STANDARD_RESUME = 16 };

typedef struct {
    Assembler *as;
    Source *first;
    Source *last;
    Source *header;   /* the MACRO statement of the definition being read */
    uint32_t nesting; /* of MACRO statements */
    uint32_t depth;   /* of COPY */
    bool wants_prototype;
    bool in_library;    /* only one definition is wanted, and nothing else is carried out */
    bool has_statement; /* something other than a comment has been read */
    bool done;
} Reader;

static void read_file(Reader *reader, SourceFile *file);

static Operand *parse_operands(Assembler *as, const Source *source) {
    Slice text = source_text(source, source->operand);
    return syntax_parse(as, &as->arena, FIELD_EXPRESSIONS, text, source->operand.start);
}

/* Reads up to `most` column numbers over the defaults in `columns`. */
static bool read_columns(Assembler *as, const Source *source, int32_t *columns, size_t most) {
    const Operand *operand = parse_operands(as, source);
    bool valid = operand != NULL;
    for (size_t i = 0; valid && operand; operand = operand->next, i++) {
        if (i == most) {
            message_error(as, operand->at, "%s takes at most %zu operands", source->meaning->name,
                          most);
            return false;
        }
        valid =
            operand->kind == OPERAND_EMPTY ||
            operand_absolute(as, operand, (Range){1, LIMIT_LINE_LENGTH, "a column"}, &columns[i]);
    }
    return valid;
}

static void set_columns(Reader *reader, Cards *cards, const Source *source) {
    Assembler *as = reader->as;
    int32_t given[3] = {1, STANDARD_END_COLUMN, 0};
    if (reader->has_statement) {
        message_error(as, source->operation.start, "ICTL must be the program's first statement");
        return;
    }
    if (!read_columns(as, source, given, 3))
        return;
    if (given[2] == 0 && source->operand.end - source->operand.start <= 2 && given[0] == 1)
        given[2] = STANDARD_RESUME;
    if (given[0] > LAST_BEGIN_COLUMN || given[1] <= LAST_BEGIN_COLUMN || given[1] < given[0] + 5 ||
        (given[2] != 0 &&
         (given[2] <= given[0] || given[2] > LAST_BEGIN_COLUMN || given[1] == LIMIT_LINE_LENGTH))) {
        message_error(as, source->operand.start, "these are not columns that ICTL allows");
        message_remedy(as, "begin in 1 to 40, end in 41 to 80, continue after the begin column "
                           "and by 40");
        return;
    }
    /* The cards already read keep the columns that they were read with. */
    SourceFile *rest = ARENA_NEW(&as->arena, SourceFile);
    *rest = *cards->file;
    rest->columns = (Columns){(uint32_t)given[0] - 1, (uint32_t)given[1],
                              given[2] == 0 ? 0 : (uint32_t)given[2] - 1};
    cards->file = rest;
}

static void set_sequence(Assembler *as, Cards *cards, const Source *source) {
    int32_t given[2] = {0, 0};
    if (!read_columns(as, source, given, 2))
        return;
    if (given[0] > given[1] || (given[0] == 0) != (given[1] == 0)) {
        message_error(as, source->operand.start,
                      "ISEQ takes a first and a last column, or nothing");
        return;
    }
    cards->checked = (Extent){given[0] == 0 ? 0 : (uint32_t)given[0] - 1, (uint32_t)given[1]};
    cards->sequence = (Slice){0};
}

static void set_synonym(Assembler *as, const Source *source) {
    Slice old = source_text(source, source->operand);
    if (!symbol_name_check(as, (Slice){source->text, source->name_end}, 0))
        return;
    const Operation *meaning = NULL;
    if (old.length > 0 && old.text[0] != ',') {
        meaning = identifier_of(as, old)->operation;
        if (!meaning) {
            message_error(as, source->operand.start, "%.*s is not an operation code",
                          SLICE_ARGUMENTS(old));
            return;
        }
    }
    source->name->operation = meaning;
    as->has_synonyms = true;
}

/* A missing file is reported if the COPY is reached, since a branch may skip it. */
static void copy(Reader *reader, Source *source) {
    Assembler *as = reader->as;
    Slice name = source_text(source, source->operand);
    bool is_symbol = name.length > 0 && slice_symbol_length(name) == name.length;
    SourceFile *file = is_symbol ? library_find(as, identifier_of(as, name), NULL) : NULL;
    if (!is_symbol && name.length > 0 && later_use(as, source->operand.start, "COPY of a path"))
        file = library_find_path(as, name);
    if (!file) {
        source->is_unmet = true;
    } else if (reader->depth == LIMIT_COPY_DEPTH) {
        message_limit(as, "COPY may be nested at most %d deep; does %.*s copy itself?",
                      LIMIT_COPY_DEPTH, SLICE_ARGUMENTS(name));
    } else {
        reader->depth++;
        read_file(reader, file);
        reader->depth--;
    }
}

static void begin_definition(Reader *reader, Source *source) {
    if (reader->nesting++ > 0) {
        message_error(reader->as, source->operation.start,
                      "a macro definition cannot stand inside another");
        message_remedy(reader->as, "is the MEND of the one at line %u missing?",
                       reader->header->line + 1);
        return;
    }
    reader->header = source;
    reader->wants_prototype = true;
}

static void end_definition(Reader *reader) {
    if (reader->nesting == 0 || --reader->nesting > 0)
        return;
    if (reader->in_library)
        reader->done = true;
    else
        definition_from_source(reader->as, reader->header);
}

/* END stops the reading, unless a branch could lead past it to a sequence symbol. */
static void end_program(Reader *reader, Cards *cards) {
    Assembler *as = reader->as;
    as->quiet = true;
    Cards ahead = *cards;
    const Source *next = cards_read(&ahead, false);
    while (next && next->kind != SOURCE_STATEMENT)
        next = cards_read(&ahead, false);
    as->quiet = false;
    reader->done = !next || next->text[0] != '.';
    if (reader->done && next && next->text[0] != '/')
        message_warn(as, WARNING_AFTER_END, 0, "this and what follows is past END, and is ignored");
}

static void note_open_code(Reader *reader, Cards *cards, Source *source, Role role) {
    definition_note_open_code(reader->as, source);
    switch (role) {
    case ROLE_ICTL: set_columns(reader, cards, source); break;
    case ROLE_ISEQ: set_sequence(reader->as, cards, source); break;
    case ROLE_OPSYN: set_synonym(reader->as, source); break;
    case ROLE_END: end_program(reader, cards); break;
    default: break;
    }
}

static void note_statement(Reader *reader, Cards *cards, Source *source) {
    Role role = source->meaning ? source->meaning->role : ROLE_CALL;
    reader->wants_prototype = false;
    if (role == ROLE_MACRO) {
        begin_definition(reader, source);
        source->in_definition = true;
    } else if (reader->nesting == 0 && reader->in_library) {
        reader->done = role != ROLE_ICTL;
    } else if (reader->nesting == 0) {
        note_open_code(reader, cards, source, role);
    }
    if (role == ROLE_MEND) {
        end_definition(reader);
    } else if (role == ROLE_COPY && !reader->done) {
        copy(reader, source);
    } else if (role == ROLE_REPRO && cards->line < cards->file->text.lines.count) {
        cards->line++;
    } else if (role == ROLE_REPRO) {
        message_error(reader->as, source->operation.start, "no card follows REPRO");
        source->faulty = true;
    }
    reader->has_statement = true;
}

static Source *read_next(const Reader *reader, Cards *cards) {
    bool in_library_body = reader->in_library && reader->nesting > 0 && !reader->wants_prototype;
    if (in_library_body && !reader->as->has_synonyms && !reader->as->stopped)
        return cards_skim(cards);
    return cards_read(cards, reader->wants_prototype);
}

static void read_file(Reader *reader, SourceFile *file) {
    Assembler *as = reader->as;
    Cards cards = {.as = as, .file = file, .line = file->first_line};
    Source *source = NULL;
    while (!reader->done && (source = read_next(reader, &cards))) {
        *(reader->last ? &reader->last->next : &reader->first) = source;
        reader->last = source;
        source->in_definition = reader->nesting > 0;
        if (++as->source_count > LIMIT_STATEMENTS)
            message_limit(as, "a program may have at most %d statements", LIMIT_STATEMENTS);
        else if (source->kind == SOURCE_STATEMENT)
            note_statement(reader, &cards, source);
    }
}

static bool is_complete(const Reader *reader) {
    if (reader->nesting > 0) {
        reader->as->here.source = reader->header;
        message_error(reader->as, reader->header->operation.start, "this MACRO has no MEND");
    }
    return reader->nesting == 0 && !reader->as->stopped;
}

Source *source_read_program(Assembler *as, SourceFile *file) {
    Reader reader = {.as = as};
    read_file(&reader, file);
    is_complete(&reader);
    return reader.first;
}

Source *source_read_macro(Assembler *as, SourceFile *file) {
    Reader reader = {.as = as, .in_library = true};
    read_file(&reader, file);
    return is_complete(&reader) ? reader.header : NULL;
}

static const Source *next_statement(Cards *cards, bool is_prototype) {
    const Source *source = cards_read(cards, is_prototype);
    while (source && (source->kind != SOURCE_STATEMENT ||
                      (source->meaning && source->meaning->role == ROLE_ICTL)))
        source = cards_read(cards, is_prototype);
    return source;
}

bool source_defines_macro(Assembler *as, SourceFile *file, const Identifier *name) {
    Cards cards = {.as = as, .file = file};
    as->quiet = true;
    const Source *header = next_statement(&cards, false);
    bool has_header = header && header->meaning && header->meaning->role == ROLE_MACRO;
    const Source *prototype = has_header ? next_statement(&cards, true) : NULL;
    as->quiet = false;
    return prototype && prototype->operation_name == name;
}
