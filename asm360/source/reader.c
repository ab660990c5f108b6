/* Reads statements, and follows COPY and macro definitions. */
#include "asm360/source/reader.h"

#include "asm360/language/characters.h"
#include "asm360/report/later.h"
#include "asm360/source/symbol_name.h"

enum { LAST_BEGIN_COLUMN = 40, STANDARD_END_COLUMN = 71, STANDARD_RESUME = 16 };

static bool read_columns(const Input *input, const Source *source, int32_t *columns, size_t most) {
    return input->feedback->read_columns(input->feedback->assembly, source, columns, most);
}

static void set_columns(Reader *reader, Cards *cards, const Source *source) {
    Input *input = reader->input;
    int32_t given[3] = {1, STANDARD_END_COLUMN, 0};
    if (reader->has_statement) {
        message_error(input->messages, source->operation.start,
                      "ICTL must be the program's first statement");
        return;
    }
    if (!read_columns(input, source, given, 3))
        return;
    if (given[2] == 0 && source->operand.end - source->operand.start <= 2 && given[0] == 1)
        given[2] = STANDARD_RESUME;
    if (given[0] > LAST_BEGIN_COLUMN || given[1] <= LAST_BEGIN_COLUMN || given[1] < given[0] + 5 ||
        (given[2] != 0 &&
         (given[2] <= given[0] || given[2] > LAST_BEGIN_COLUMN || given[1] == LIMIT_LINE_LENGTH))) {
        message_error(input->messages, source->operand.start,
                      "these are not columns that ICTL allows");
        message_remedy(input->messages,
                       "begin in 1 to 40, end in 41 to 80, continue after the begin column "
                       "and by 40");
        return;
    }
    /* The cards already read keep the columns that they were read with. */
    SourceFile *rest = ARENA_NEW(input->arena, SourceFile);
    *rest = *cards->file;
    rest->columns = (Columns){(uint32_t)given[0] - 1, (uint32_t)given[1],
                              given[2] == 0 ? 0 : (uint32_t)given[2] - 1};
    cards->file = rest;
}

static void set_sequence(Input *input, Cards *cards, const Source *source) {
    int32_t given[2] = {0, 0};
    if (!read_columns(input, source, given, 2))
        return;
    if (given[0] > given[1] || (given[0] == 0) != (given[1] == 0)) {
        message_error(input->messages, source->operand.start,
                      "ISEQ takes a first and a last column, or nothing");
        return;
    }
    cards->checked = (Extent){given[0] == 0 ? 0 : (uint32_t)given[0] - 1, (uint32_t)given[1]};
    cards->sequence = (Slice){0};
}

static void set_synonym(Input *input, const Source *source) {
    Slice old = source_text(source, source->operand);
    if (!symbol_name_check(input->messages, (Slice){source->text, source->name_end}, 0))
        return;
    const Operation *meaning = NULL;
    if (old.length > 0 && old.text[0] != ',') {
        meaning = identifier_of(input->names, old)->operation;
        if (!meaning) {
            message_error(input->messages, source->operand.start, "%.*s is not an operation code",
                          SLICE_ARGUMENTS(old));
            return;
        }
    }
    source->name->operation = meaning;
    input->has_synonyms = true;
}

/* False if there is no file to go into. A missing one is reported if the COPY is reached, since a
 * branch may skip it. */
static bool begin_copy(Reader *reader, Source *source) {
    Input *input = reader->input;
    Slice name = source_text(source, source->operand);
    bool is_symbol = name.length > 0 && slice_symbol_length(name) == name.length;
    SourceFile *file =
        is_symbol ? library_find(input->library, identifier_of(input->names, name), NULL, NULL)
                  : NULL;
    if (!is_symbol && name.length > 0 &&
        later_use(input->messages, source->operand.start, "COPY of a path"))
        file = library_find_path(input->library, name);
    if (!file) {
        source->is_unmet = true;
        return false;
    }
    if (reader->depth == LIMIT_COPY_DEPTH) {
        message_limit(input->messages, "COPY may be nested at most %d deep; does %.*s copy itself?",
                      LIMIT_COPY_DEPTH, SLICE_ARGUMENTS(name));
        return false;
    }
    reader->files[++reader->depth] = (Cards){.input = input, .file = file};
    return true;
}

static void begin_definition(Reader *reader, Source *source) {
    source->in_definition = true;
    if (reader->nesting++ > 0) {
        message_error(reader->input->messages, source->operation.start,
                      "a macro definition cannot stand inside another");
        message_remedy(reader->input->messages, "is the MEND of the one at line %u missing?",
                       reader->header->line + 1);
        return;
    }
    reader->header = source;
    reader->wants_prototype = true;
}

/* END stops the reading, unless a branch could lead past it to a sequence symbol. */
static void end_program(Reader *reader, Cards *cards) {
    Input *input = reader->input;
    input->messages->quiet = true;
    Cards ahead = *cards;
    const Source *next = cards_read(&ahead, false);
    while (next && next->kind != SOURCE_STATEMENT)
        next = cards_read(&ahead, false);
    input->messages->quiet = false;
    reader->done = !next || next->text[0] != '.';
    if (reader->done && next && next->text[0] != '/')
        message_warn(input->messages, WARNING_AFTER_END, 0,
                     "this and what follows is past END, and is ignored");
}

static void obey_open_code(Reader *reader, Cards *cards, const Source *source) {
    switch (source_role(source)) {
    case ROLE_ICTL: set_columns(reader, cards, source); break;
    case ROLE_ISEQ: set_sequence(reader->input, cards, source); break;
    case ROLE_OPSYN: set_synonym(reader->input, source); break;
    case ROLE_END: end_program(reader, cards); break;
    default: break;
    }
}

/* A COPY has been carried out only when its file ends. */
static void obey(Reader *reader, Source *source) {
    Cards *cards = &reader->files[reader->depth];
    Role role = source_role(source);
    if (!source->in_definition && reader->in_library)
        reader->done = role != ROLE_ICTL;
    else if (!source->in_definition)
        obey_open_code(reader, cards, source);
    if (role == ROLE_COPY && !reader->done && begin_copy(reader, source))
        return;
    if (role == ROLE_REPRO && cards->line < cards->file->text.lines.count) {
        cards->line++;
    } else if (role == ROLE_REPRO) {
        message_error(reader->input->messages, source->operation.start, "no card follows REPRO");
        source->faulty = true;
    }
    reader->has_statement = true;
}

/* The next statement or comment of the innermost file that has one, or NULL. */
static Source *read_cards(Reader *reader) {
    const Input *input = reader->input;
    bool may_skim = reader->in_library && reader->nesting > 0 && !reader->wants_prototype &&
                    !input->has_synonyms && !input->messages->stopped;
    for (;; reader->depth--) {
        Cards *cards = &reader->files[reader->depth];
        Source *source = may_skim ? cards_skim(cards) : cards_read(cards, reader->wants_prototype);
        if (source || reader->depth == 0)
            return source;
        reader->has_statement = true;
    }
}

/* Returns what a statement completes: itself in open code, or a definition, or nothing. */
static const Source *note_statement(Reader *reader, Source *source) {
    reader->pending = source;
    reader->wants_prototype = false;
    if (source_role(source) == ROLE_MACRO)
        begin_definition(reader, source);
    else if (reader->nesting == 0)
        return source;
    else if (source_role(source) == ROLE_MEND && --reader->nesting == 0)
        return reader->header;
    return NULL;
}

void reader_start(Reader *reader, Input *input, SourceFile *file) {
    *reader = (Reader){.input = input,
                       .files = {{.input = input, .file = file, .line = file->first_line}}};
}

const Source *reader_next(Reader *reader) {
    Messages *messages = reader->input->messages;
    for (;;) {
        if (reader->pending)
            obey(reader, reader->pending);
        reader->pending = NULL;
        Source *source = reader->done ? NULL : read_cards(reader);
        if (!source)
            break;
        *(reader->last ? &reader->last->next : &reader->first) = source;
        reader->last = source;
        source->in_definition = reader->nesting > 0;
        const Source *whole = NULL;
        if (++reader->input->count > LIMIT_STATEMENTS)
            message_limit(messages, "a program may have at most %d statements", LIMIT_STATEMENTS);
        else if (source->kind == SOURCE_STATEMENT)
            whole = note_statement(reader, source);
        if (whole)
            return whole;
    }
    if (reader->nesting > 0) {
        messages->here.source = reader->header;
        message_error(messages, reader->header->operation.start, "this MACRO has no MEND");
    }
    return NULL;
}

const Source *reader_read_macro(Input *input, SourceFile *file) {
    Reader reader;
    reader_start(&reader, input, file);
    reader.in_library = true;
    const Source *source = reader_next(&reader);
    while (source && !source->in_definition)
        source = reader_next(&reader);
    return input->messages->stopped ? NULL : source;
}

static const Source *next_statement(Cards *cards, bool is_prototype) {
    const Source *source = cards_read(cards, is_prototype);
    while (source && (source->kind != SOURCE_STATEMENT || source_role(source) == ROLE_ICTL))
        source = cards_read(cards, is_prototype);
    return source;
}

static bool defines_macro(SourceFile *file, const Identifier *name, void *context) {
    Input *input = context;
    Cards cards = {.input = input, .file = file};
    input->messages->quiet = true;
    const Source *header = next_statement(&cards, false);
    bool has_header = header && source_role(header) == ROLE_MACRO;
    const Source *prototype = has_header ? next_statement(&cards, true) : NULL;
    input->messages->quiet = false;
    return prototype && prototype->operation_name == name;
}

SourceFile *reader_find_macro(Input *input, Identifier *name) {
    Here here = input->messages->here;
    SourceFile *file = library_find(input->library, name, defines_macro, input);
    input->messages->here = here;
    return file;
}
