/* Makes sense of a job's steps: those that assemble, link and run one program. */
#include "driver/s360/job.h"

#include <string.h>
#include <strings.h>

#include "lib/base/number.h"

enum { LONGEST_NAME = 8, MARK_COLUMN = 71, LONGEST_RECORD = 32760, DECIMAL = 10 };

/* What a step does. A procedure does several. */
enum { ASSEMBLES = 1, LINKS = 2, RUNS = 4, LOADS = 8, IS_ASSIST = 16, IS_HARMLESS = 32 };

static const struct {
    const char *name;
    uint32_t deeds;
} PROGRAMS[] = {
    {"ASSIST", ASSEMBLES | RUNS | IS_ASSIST},
    {"IEUASM", ASSEMBLES},
    {"IFOX00", ASSEMBLES},
    {"IEV90", ASSEMBLES},
    {"ASMA90", ASSEMBLES},
    {"ASMBLR", ASSEMBLES},
    {"IEWL", LINKS},
    {"HEWL", LINKS},
    {"LINKEDIT", LINKS},
    {"IEWBLINK", LINKS},
    {"IEWLF440", LINKS},
    {"IEWLF880", LINKS},
    {"HEWLH096", LINKS},
    {"LOADER", RUNS | LOADS},
    {"IEWLDRGO", RUNS | LOADS},
    {"IEFBR14", IS_HARMLESS},
};

/* A procedure is named for its assembler, and then C, CL, CLG or CG. */
static const char *const ASSEMBLERS[] = {"ASMF", "ASMH", "ASMA", "HLASM", "ASM", NULL};

/* Data sets that are the system's own business. */
static const char *const UNUSED[] = {"STEPLIB",  "JOBLIB",   "SYSLIB",   "SYSLIN", "SYSLOUT",
                                     "SYSUDUMP", "SYSABEND", "SYSMDUMP", NULL};

/* Statements that change nothing here. */
static const char *const PASSED_OVER[] = {"JOB", "SET",  "JCLLIB", "OUTPUT",
                                          "IF",  "ELSE", "ENDIF",  NULL};

typedef struct {
    Job *job;
    const TextFile *text;
    Diag *diag;
    uint32_t deeds;     /* of the present step; 0 if it is not run */
    uint32_t done;      /* by it and those before */
    bool has_source;    /* the present step has */
    uint32_t dd_for;    /* which deed the last named DD was for */
    const char *dd;     /* and its name */
    const char *module; /* the name that the linked program is stored under, if that is known */
    bool has_failed;
} Reader;

static bool is_among(const char *word, const char *const *list) {
    while (*list && strcmp(*list, word) != 0)
        list++;
    return *list != NULL;
}

bool job_is_dd_name(const char *name) {
    size_t length = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$#@");
    return length > 0 && length <= LONGEST_NAME && name[length] == '\0';
}

DataSet *job_find(const Job *job, const char *name) {
    VECTOR_EACH (set, &job->data_sets)
        if (strcmp(set->name, name) == 0)
            return set;
    return NULL;
}

DataSet *job_data_set(Job *job, const char *name) {
    DataSet *known = job_find(job, name);
    if (known)
        return known;
    VECTOR_PUSH(&job->data_sets, (DataSet){.name = name, .kind = UNIT_MISSING});
    return &VECTOR_LAST(&job->data_sets);
}

static const char *value_of(Reader *reader, const JclStatement *statement, const char *keyword) {
    return jcl_value(statement->operands, keyword, &reader->job->arena);
}

static Place place_of(const Reader *reader, const JclStatement *statement) {
    return text_place(reader->text, statement->line, 0);
}

/* The word after the first, in a line of source or of linkage editor statements; or the first. */
static const char *word_of(Arena *arena, const char *line, uint32_t skipped) {
    for (; skipped > 0; skipped--) {
        line += strcspn(line, " \t");
        line += strspn(line, " \t");
    }
    return arena_copy(arena, line, strcspn(line, " \t("));
}

static const char *line_of(const TextFile *text, uint32_t number) {
    return text->lines.items[number - 1].columns;
}

/* The line of the END statement, or the last. */
static uint32_t find_end(Job *job, const TextFile *text, Lines lines) {
    bool is_continued = false;
    for (uint32_t number = lines.first; number < lines.last; number++) {
        const char *line = line_of(text, number);
        if (!is_continued && line[0] != '*' && line[0] != '.' &&
            strcasecmp(word_of(&job->arena, line, 1), "END") == 0)
            return number;
        is_continued = strlen(line) > MARK_COLUMN && line[MARK_COLUMN] != ' ';
    }
    return lines.last;
}

static bool is_card(Job *job, const TextFile *text, uint32_t number, const char *name) {
    return strcasecmp(word_of(&job->arena, line_of(text, number), 0), name) == 0;
}

/* In ASSIST's batch mode, $JOB, $ENTRY and $STOP stand around the source and the data. */
void job_add_assist_source(Job *job, const TextFile *text, Lines lines) {
    lines.first += lines.first < lines.last && is_card(job, text, lines.first, "$JOB");
    Lines data = {find_end(job, text, lines) + 1, lines.last};
    VECTOR_PUSH(&job->parts, (Part){text->path, true, {lines.first, data.first - 1}});
    data.first += data.first <= data.last && is_card(job, text, data.first, "$ENTRY");
    data.last -= data.first <= data.last && is_card(job, text, data.last, "$STOP");
    while (data.first <= data.last && text->lines.items[data.last - 1].length == 0)
        data.last--;
    if (data.first <= data.last && !job_find(job, "FT05F001")) {
        DataSet *set = job_data_set(job, "SYSIN");
        set->kind = UNIT_READER;
        set->text = text;
        VECTOR_PUSH(&set->cards, data);
    }
}

static void take_source(Reader *reader, const JclStatement *dd, bool is_first) {
    const char *name = value_of(reader, dd, "DSN");
    reader->has_source = true;
    if (is_first && dd->has_data && dd->data.first <= dd->data.last) {
        if (reader->deeds & IS_ASSIST)
            job_add_assist_source(reader->job, reader->text, dd->data);
        else
            VECTOR_PUSH(&reader->job->parts, (Part){reader->text->path, true, dd->data});
        return;
    }
    reader->has_failed = true;
    if (dd->has_data)
        diag_error(reader->diag, place_of(reader, dd), "the source must be the cards of one DD *%s",
                   is_first ? ", and there are none" : "");
    else
        diag_error(reader->diag, place_of(reader, dd),
                   "source is in the data set %s, which is not here",
                   name ? name : "that this names");
    diag_remedy(reader->diag, "put all the source in the job, after a single //SYSIN DD *");
}

static void take_link_dd(Reader *reader, const JclStatement *dd, const char *name) {
    Arena *arena = &reader->job->arena;
    const char *data_set = value_of(reader, dd, "DSN");
    if (strcmp(name, "SYSLMOD") == 0 && data_set && strchr(data_set, '('))
        reader->module =
            arena_copy(arena, strchr(data_set, '(') + 1, strcspn(strchr(data_set, '(') + 1, ")"));
    for (uint32_t number = dd->data.first; dd->has_data && number <= dd->data.last; number++) {
        const char *line = line_of(reader->text, number);
        if (strcasecmp(word_of(arena, line, 1), "NAME") == 0)
            reader->module = word_of(arena, line, 2);
        else if (strcasecmp(word_of(arena, line, 1), "ENTRY") == 0)
            reader->job->entry = word_of(arena, line, 2);
    }
}

/* A subparameter of DCB, which may also stand by itself. */
static const char *attribute_of(Reader *reader, const JclStatement *dd, const char *keyword) {
    const char *dcb = value_of(reader, dd, "DCB");
    const char *value = dcb ? jcl_value(dcb, keyword, &reader->job->arena) : NULL;
    value = value ? value : value_of(reader, dd, keyword);
    return value ? value : "";
}

static void take_attributes(Reader *reader, const JclStatement *dd, DataSet *set) {
    static const char LETTERS[] = "FVUBSAM";
    static const uint8_t BITS[] = {0x80, 0x40, 0xC0, 0x10, 0x08, 0x04, 0x02};
    for (const char *letter = attribute_of(reader, dd, "RECFM"); *letter != '\0'; letter++)
        if (strchr(LETTERS, *letter))
            set->recfm |= BITS[strchr(LETTERS, *letter) - LETTERS];
    const char *digits = attribute_of(reader, dd, "LRECL");
    uint64_t length = 0;
    if (number_parse(digits, strlen(digits), DECIMAL, &length) && length <= LONGEST_RECORD)
        set->lrecl = (uint16_t)length;
    const char *disposition = value_of(reader, dd, "DISP");
    set->extends = disposition && strncasecmp(disposition, "MOD", strlen("MOD")) == 0;
}

static UnitKind kind_of(Reader *reader, const JclStatement *dd, const char *name) {
    const char *first = value_of(reader, dd, "");
    const char *class = value_of(reader, dd, "SYSOUT");
    const char *data_set = value_of(reader, dd, "DSN");
    data_set = data_set ? data_set : value_of(reader, dd, "DSNAME");
    if (dd->has_data)
        return strcmp(name, "SYSIN") == 0 || strcmp(name, "FT05F001") == 0 ? UNIT_READER
                                                                           : UNIT_TAPE;
    if (class)
        return strcasecmp(class, "B") == 0 ? UNIT_PUNCH : UNIT_PRINTER;
    if ((first && strcasecmp(first, "DUMMY") == 0) ||
        (data_set && strcasecmp(data_set, "NULLFILE") == 0))
        return UNIT_DUMMY;
    return !data_set || data_set[0] == '&' ? UNIT_EMPTY_TAPE : UNIT_MISSING;
}

static void take_run_dd(Reader *reader, const JclStatement *dd, const char *name, bool is_first) {
    if (is_among(name, UNUSED))
        return;
    if (!job_is_dd_name(name)) {
        diag_error(reader->diag, place_of(reader, dd), "a DD's name has 1 to 8 letters and digits");
        reader->has_failed = true;
        return;
    }
    DataSet *set = job_data_set(reader->job, name);
    UnitKind kind = kind_of(reader, dd, name);
    if (is_first) {
        set->kind = kind;
        set->cards.count = 0;
        take_attributes(reader, dd, set);
    } else if (kind != set->kind) {
        set->kind = UNIT_MISSING;
    }
    if (dd->has_data) {
        set->text = reader->text;
        VECTOR_PUSH(&set->cards, dd->data);
    }
}

/* Which of the step's deeds a DD is for. In a procedure, its name may start with that of a step. */
static uint32_t deed_for(const Reader *reader, const char *name, const char *step_end) {
    uint32_t deeds = reader->deeds;
    if (step_end && (deeds & IS_ASSIST) == 0)
        return name[0] == 'G' ? RUNS : name[0] == 'L' ? LINKS : ASSEMBLES;
    if ((deeds & ASSEMBLES) && !reader->has_source && strcmp(name, "SYSIN") == 0)
        return ASSEMBLES;
    return deeds & RUNS ? RUNS : deeds & (ASSEMBLES | LINKS);
}

static void take_dd(Reader *reader, const JclStatement *dd) {
    bool is_first = dd->name[0] != '\0';
    if (is_first) {
        const char *step_end = strchr(dd->name, '.');
        reader->dd_for = deed_for(reader, dd->name, step_end);
        reader->dd = step_end ? step_end + 1 : dd->name;
    }
    if (reader->deeds == 0 || !reader->dd)
        return;
    if (reader->dd_for == RUNS)
        take_run_dd(reader, dd, reader->dd, is_first);
    else if (reader->dd_for == ASSEMBLES && strcmp(reader->dd, "SYSIN") == 0)
        take_source(reader, dd, is_first);
    else if (reader->dd_for & LINKS)
        take_link_dd(reader, dd, reader->dd);
}

static uint32_t deeds_of_procedure(const char *name) {
    static const struct {
        const char *letters;
        uint32_t deeds;
    } ENDINGS[] = {{"C", 0}, {"CL", LINKS}, {"CLG", LINKS | RUNS}, {"CG", RUNS | LOADS}};
    for (const char *const *start = ASSEMBLERS; *start; start++)
        for (size_t i = 0; i < COUNT_OF(ENDINGS); i++)
            if (strncasecmp(name, *start, strlen(*start)) == 0 &&
                strcasecmp(name + strlen(*start), ENDINGS[i].letters) == 0)
                return ASSEMBLES | ENDINGS[i].deeds;
    return strcasecmp(name, "ASSIST") == 0 ? PROGRAMS[0].deeds : 0;
}

/* Any other program is the job's own if one has been linked, and under no other name. */
static uint32_t deeds_of_program(const Reader *reader, const char *name) {
    for (size_t i = 0; i < COUNT_OF(PROGRAMS); i++)
        if (strcasecmp(name, PROGRAMS[i].name) == 0)
            return PROGRAMS[i].deeds;
    bool is_own = name[0] == '*' || (reader->module && strcasecmp(name, reader->module) == 0) ||
                  (!reader->module && strncasecmp(name, "IE", strlen("IE")) != 0);
    return is_own && (reader->done & LINKS) ? RUNS : 0;
}

/* The loader keeps what stands ahead of a slash for itself. */
static void take_parm(Reader *reader, const JclStatement *exec, bool is_procedure) {
    const char *parm = value_of(reader, exec, is_procedure ? "PARM.GO" : "PARM");
    parm = parm ? parm : value_of(reader, exec, "PARM.G");
    if (parm && (reader->deeds & LOADS))
        parm = strchr(parm, '/') ? strchr(parm, '/') + 1 : NULL;
    if ((reader->deeds & (RUNS | IS_ASSIST)) == RUNS)
        reader->job->parm = parm;
}

static void end_step(Reader *reader, const JclStatement *exec) {
    if ((reader->deeds & ASSEMBLES) && !reader->has_source) {
        diag_error(reader->diag, place_of(reader, exec), "this step has no source to assemble");
        diag_remedy(reader->diag, "put the source in the job, after //SYSIN DD *");
        reader->has_failed = true;
    }
}

static void begin_step(Reader *reader, const JclStatement *exec) {
    const char *program = value_of(reader, exec, "PGM");
    const char *procedure = value_of(reader, exec, "PROC");
    procedure = procedure ? procedure : value_of(reader, exec, "");
    const char *name = program ? program : procedure ? procedure : "nothing";
    uint32_t deeds = program ? deeds_of_program(reader, name) : deeds_of_procedure(name);
    bool is_too_late = (reader->done & RUNS) && deeds != IS_HARMLESS;
    reader->deeds = is_too_late || deeds == IS_HARMLESS ? 0 : deeds;
    reader->done |= reader->deeds;
    reader->has_source = false;
    reader->dd = NULL;
    reader->job->is_assist |= (reader->deeds & IS_ASSIST) != 0;
    take_parm(reader, exec, !program);
    if (deeds != 0 && !is_too_late)
        return;
    reader->job->has_lost_step = true;
    diag_error(reader->diag, place_of(reader, exec), "the step %s%scannot be run: %s%s %s",
               exec->name, exec->name[0] != '\0' ? " " : "", program ? "" : "the procedure ", name,
               deeds != 0 ? "comes after the job's one run" : "is not provided");
    diag_remedy(reader->diag, "take it out; a job here assembles, links and runs one program");
}

static void take_statements(Reader *reader, const JclStatements *statements) {
    const JclStatement *exec = NULL;
    bool in_procedure = false;
    VECTOR_EACH (statement, statements) {
        const char *operation = statement->operation;
        if (in_procedure || strcmp(operation, "PROC") == 0) {
            in_procedure = strcmp(operation, "PEND") != 0;
        } else if (strcmp(operation, "EXEC") == 0) {
            end_step(reader, exec);
            exec = statement;
            begin_step(reader, exec);
        } else if (strcmp(operation, "DD") == 0) {
            take_dd(reader, statement);
        } else if (!is_among(operation, PASSED_OVER)) {
            diag_error(reader->diag, place_of(reader, statement),
                       "this is not a JOB, EXEC or DD statement");
            diag_remedy(reader->diag, "write //NAME OPERATION OPERANDS; to go on in the next line, "
                                      "end the operands with a comma");
            reader->has_failed = true;
        }
    }
    end_step(reader, exec);
}

bool job_add_jcl(Job *job, const TextFile *text, Diag *diag) {
    Reader reader = {.job = job, .text = text, .diag = diag};
    JclStatements statements = jcl_read(text, &job->arena);
    job->is_jcl = true;
    take_statements(&reader, &statements);
    VECTOR_FREE(&statements);
    if (!reader.has_failed && (reader.done & ASSEMBLES) == 0) {
        diag_error(diag, IN_FILE(text->path), "this job has no step that assembles a program");
        return false;
    }
    return !reader.has_failed;
}

void job_free(Job *job) {
    VECTOR_EACH (set, &job->data_sets)
        VECTOR_FREE(&set->cards);
    VECTOR_FREE(&job->data_sets);
    VECTOR_FREE(&job->parts);
    arena_free(&job->arena);
}
