/* Gathers the job from the files and the options. An option overrules what JCL says. */
#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include "driver/s360/build.h"
#include "driver/steps/file_kind.h"
#include "lib/base/file.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum { LONGEST_PARM = 100 };

static bool read_text_options(Build *build) {
    Commands *commands = build->commands;
    Arguments words = {0}, none = {0};
    VECTOR_EACH (word, &commands->pipeline->text)
        VECTOR_PUSH(&words, *word);
    VECTOR_PUSH(&words, NULL);
    const OptionGroup groups[] = {{TEXT_OPTIONS, &build->reels.text}, {0}};
    bool sound = options_read(&(Command){"multipunch run", "", "", ""}, groups,
                              (char *const *)words.items, &none, commands->diag);
    VECTOR_FREE(&words);
    VECTOR_FREE(&none);
    return sound;
}

/* A source may be assembled twice, so one that can be read only once is copied. The assembler then
 * takes it from standard input. */
static bool read_source(Build *build, const char **path, Buffer *contents) {
    Commands *commands = build->commands;
    struct stat status;
    bool is_stream =
        strcmp(*path, "-") == 0 ||
        (stat(*path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
    if (!is_stream)
        return file_read(*path, contents, &(Diag){0});
    if (build->input)
        return false;
    bool is_read = file_read(*path, contents, commands->diag);
    build->input = scratch_path(commands->scratch, "input");
    *path = "-";
    return file_write(build->input, contents, commands->diag) && is_read;
}

/* What is wrong with a source that cannot be read as text is for the assembler to say. */
static bool add_source(Build *build, const char *path) {
    Buffer contents = {0};
    TextFile *text = memory_new(1, sizeof *text);
    VECTOR_PUSH(&build->texts, text);
    bool is_text =
        read_source(build, &path, &contents) &&
        text_decode(text, path, contents.bytes, contents.size, build->reels.text, &(Diag){0});
    buffer_free(&contents);
    if (is_text && jcl_is_recognised(text))
        return job_add_jcl(&build->job, text, build->commands->diag);
    if (is_text && text->lines.count > 0 && build->commands->pipeline->assist)
        job_add_assist_source(&build->job, text, (Lines){1, (uint32_t)text->lines.count});
    else
        VECTOR_PUSH(&build->job.parts, (Part){.path = path, .is_source = true});
    return true;
}

static bool take_parm(Job *job, const char *utf8, Diag *diag) {
    char *latin1 = arena_alloc(&job->arena, strlen(utf8) + 1);
    size_t length = 0;
    for (uint32_t character = 0; *utf8 != '\0'; latin1[length++] = (char)character) {
        size_t size = utf8_decode(utf8, strlen(utf8), &character);
        if (size == 0 || character > UINT8_MAX) {
            diag_usage_error(diag, NOWHERE, "character %zu of --parm has no card code", length + 1);
            return false;
        }
        utf8 += size;
    }
    if (length > LONGEST_PARM)
        diag_usage_error(diag, NOWHERE, "--parm has %zu characters, and OS passes at most %d",
                         length, LONGEST_PARM);
    job->parm = latin1;
    return length <= LONGEST_PARM;
}

static bool take_dd(Build *build, const char *option) {
    Pipeline *pipeline = build->commands->pipeline;
    size_t length = strcspn(option, "=");
    char *name = arena_copy(&build->job.arena, option, length);
    for (char *c = name; *c != '\0'; c++)
        *c = (char)toupper((unsigned char)*c);
    if (!job_is_dd_name(name) || option[length] == '\0' || option[length + 1] == '\0') {
        diag_usage_error(build->commands->diag, NOWHERE,
                         "--dd takes NAME=FILE, with a name of 1 to 8 letters and digits, not '%s'",
                         option);
        return false;
    }
    if (strcmp(name, "FT05F001") == 0) {
        VECTOR_PUSH(&pipeline->data, option + length + 1);
        return true;
    }
    DataSet *set = job_data_set(&build->job, name);
    if (set->path) {
        diag_usage_error(build->commands->diag, NOWHERE, "--dd gives %s two files", name);
        return false;
    }
    set->kind = UNIT_TAPE;
    set->path = option + length + 1;
    set->cards.count = 0;
    return true;
}

static void assume(Job *job, const char *name, UnitKind kind) {
    if (!job_find(job, name))
        job_data_set(job, name)->kind = kind;
}

/* The reader has one stack of cards: those of --data, or else of FT05F001, or else of SYSIN. */
static void choose_cards(Job *job, bool has_data) {
    DataSet *assist = job_find(job, "FT05F001");
    DataSet *input = job_find(job, "SYSIN");
    if (has_data && assist) {
        assist->kind = UNIT_READER;
        assist->cards.count = 0;
    }
    if (has_data && input && !input->path) {
        input->kind = UNIT_READER;
        input->cards.count = 0;
    }
    if (assist && input && input->cards.count > 0)
        input->kind = UNIT_TAPE;
    assume(job, "SYSIN", UNIT_READER);
    assume(job, "SYSPRINT", UNIT_PRINTER);
    assume(job, "SYSPUNCH", UNIT_PUNCH);
}

Status build_read_input(Build *build, const Arguments *files) {
    Pipeline *pipeline = build->commands->pipeline;
    Diag *diag = build->commands->diag;
    Job *job = &build->job;
    bool sound = read_text_options(build);
    VECTOR_EACH (file, files) {
        if (file_kind_of(*file) == FILE_SOURCE)
            sound = sound && add_source(build, *file);
        else
            VECTOR_PUSH(&job->parts, (Part){.path = *file});
    }
    VECTOR_EACH (option, &pipeline->data_sets)
        sound = sound && take_dd(build, *option);
    sound = sound && (!pipeline->parm || take_parm(job, pipeline->parm, diag));
    job->is_assist |= pipeline->assist;
    choose_cards(job, pipeline->data.count > 0);
    return sound && !diag->misused ? STATUS_OK : MAX(diag_status(diag), STATUS_FAILED);
}
