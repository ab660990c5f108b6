/* Puts a program above a supervisor that is made for it, and equips the machine for both. */
#include <string.h>

#include "driver/s360/build.h"
#include "driver/s360/supervisor.h"
#include "lib/base/bytes.h"
#include "lib/base/date.h"
#include "lib/base/file.h"
#include "lib/base/path.h"
#include "lib/isa/s360_notice.h"
#include "lib/object/object_file.h"
#include "lib/object/program.h"

/* A program starts at a multiple of this, so that its addresses end as those of its listing do. */
enum { PAGE = 0x1000, PROTECTED_BLOCK = 0x800 };

/* The machine's usual storage, what a program is left beyond its end, and the most that keeps
 * ASSIST's register patterns from being addresses. */
enum {
    K = 1024,
    USUAL_STORAGE = 256 * K,
    SPARE = 64 * K,
    HEAP = 2048 * K,
    MOST_STORAGE = 15360 * K
};

/* The linked program. */
typedef struct {
    const char *path;
    bool can_move; /* it is ours to link, at any address */
    ObjectFile file;
    Survey survey;
} Linked;

static void linked_free(Linked *linked) {
    survey_free(&linked->survey);
    object_file_free(&linked->file);
    linked->file = (ObjectFile){0};
}

static Status link_at(Build *build, Linked *linked, uint32_t origin, bool is_ours) {
    Diag *diag = build->commands->diag;
    const char *address = linked->can_move ? arena_printf(&build->job.arena, "%X", origin) : NULL;
    Status status = is_ours ? build_link(build, linked->path, address) : STATUS_OK;
    if (status != STATUS_OK)
        return status;
    Buffer contents = {0};
    linked_free(linked);
    bool sound = file_read(linked->path, &contents, diag) &&
                 object_file_read(&linked->file, linked->path, contents.bytes, contents.size,
                                  (ObjectOptions){0}, diag);
    buffer_free(&contents);
    if (sound && linked->file.modules.count == 1)
        linked->survey = survey_of(linked->file.modules.items);
    if (sound && linked->survey.low < linked->survey.high)
        return STATUS_OK;
    if (sound)
        diag_error(diag, IN_FILE(build->job.parts.items[0].path),
                   "the program has no instructions or constants");
    return diag_status(diag);
}

/* Where the supervisor ends, which it keeps in the notice that it leaves for the operator. */
static uint32_t size_of(const char *object, Diag *diag) {
    Buffer contents = {0};
    Program program = {0};
    uint32_t size = 0;
    if (file_read(object, &contents, diag) &&
        program_read(&program, object, contents.bytes, contents.size, diag))
        size = load_be32(program.storage + LOCATION_NOTICE + NOTICE_END);
    program_free(&program);
    buffer_free(&contents);
    return size;
}

static Status generate(Build *build, const Survey *program, const char *source,
                       const char *object) {
    Commands *commands = build->commands;
    Generation generation = {
        program, &build->job, &build->reels, &commands->pipeline->emulator, {0}};
    Buffer text = {0};
    bool written = date_read(&generation.date, commands->diag);
    supervisor_write(&generation, &text);
    written = written && commands_may_write(commands, source) &&
              file_write(source, &text, commands->diag);
    buffer_free(&text);
    if (!written)
        return diag_status(commands->diag);
    char *folder = path_of_share("supervisor");
    commands_begin(commands, "asm360");
    commands_add_option(commands, "-o", object);
    commands_add_option(commands, "-I", folder);
    commands_add_file(commands, source);
    Status status = commands_finish(commands, (Streams){0});
    free(folder);
    return status;
}

/* The program is moved up if its supervisor turns out not to fit below it. */
static Status fit_supervisor(Build *build, Linked *linked, const char **object) {
    Commands *commands = build->commands;
    const char *source = commands_product(commands, linked->path, "-supervisor.asm");
    *object = commands_product(commands, linked->path, "-supervisor.obj");
    for (;;) {
        const Survey *program = &linked->survey;
        if (supervisor_free_address(program) > MOST_STORAGE) {
            diag_error(commands->diag, NOWHERE,
                       "the program ends at %06X, and a hosted one must end below %06X",
                       program->high, MOST_STORAGE);
            return STATUS_FAILED;
        }
        Status status = generate(build, program, source, *object);
        uint32_t size = status == STATUS_OK ? size_of(*object, commands->diag) : 0;
        if (size <= program->low / PROTECTED_BLOCK * PROTECTED_BLOCK)
            return status;
        uint32_t origin = ROUND_UP(size, (uint32_t)PAGE);
        if (!linked->can_move) {
            diag_error(commands->diag, NOWHERE,
                       "the program starts at %06X, where its supervisor must lie", program->low);
            diag_remedy(commands->diag, "link it with --origin %X", origin);
            return STATUS_FAILED;
        }
        status = link_at(build, linked, origin, true);
        if (status != STATUS_OK)
            return status;
    }
}

static void note_later_instruction(Build *build, const Survey *program) {
    Place place = program->later_place;
    VECTOR_EACH (text, &build->texts)
        if (place.file && (*text)->path && strcmp((*text)->path, place.file) == 0)
            place = text_place(*text, place.line, 0);
    diag_note(build->commands->diag, place,
              "this line would stop a real System/360: %s came with %s", program->later->mnemonic,
              s360_arch_name(program->later->arch));
}

/* An instruction is noted here, whether or not it is reached. Only the run can tell the rest. */
static void choose_arch(Build *build, const Survey *program) {
    Pipeline *pipeline = build->commands->pipeline;
    if (build->job.is_assist)
        VECTOR_PUSH(&pipeline->emulator, "--aligned");
    if (option_value_in(&pipeline->emulator, "--model") ||
        (pipeline->arch && strcmp(pipeline->arch, "any") != 0))
        return;
    pipeline->arch = program->later ? "390" : "any";
    if (program->later)
        note_later_instruction(build, program);
}

static void equip_machine(Build *build, const Survey *program) {
    Arguments *options = &build->commands->pipeline->emulator;
    uint32_t wanted = program->high + (program->uses[SERVICE_GETMAIN] ? HEAP : SPARE);
    if (wanted > USUAL_STORAGE && !option_value_in(options, "--storage") &&
        !option_value_in(options, "--model")) {
        VECTOR_PUSH(options, "--storage");
        VECTOR_PUSH(options,
                    arena_printf(&build->commands->scratch->arena, "%uK",
                                 MIN(ROUND_UP(wanted, (uint32_t)SPARE), MOST_STORAGE + SPARE) / K));
    }
    if (program->uses[SERVICE_TIME])
        VECTOR_PUSH(options, "--timer");
    choose_arch(build, program);
}

static void note_lack_of_cards(const Build *build, const Survey *program) {
    const DataSet *input = job_find(&build->job, "SYSIN");
    bool has_cards = build->commands->pipeline->data.count > 0 ||
                     job_find(&build->job, "FT05F001") || input->text ||
                     build->commands->pipeline->files.count > build->job.parts.count;
    bool reads = program->uses[SERVICE_XREAD] ||
                 (input->kind == UNIT_READER && data_set_use("SYSIN", program).reads);
    if (reads && !has_cards)
        diag_note(build->commands->diag, NOWHERE,
                  "the program reads %s, and there are no cards; give --data FILE",
                  program->uses[SERVICE_XREAD] ? "with XREAD" : "DD SYSIN");
}

Status build_host(Build *build, const char **program, const char **supervisor) {
    Commands *commands = build->commands;
    bool is_ours = *program == NULL;
    if (is_ours)
        *program = commands_product(commands, build->job.parts.items[0].path, ".elf");
    Linked linked = {.path = *program,
                     .can_move =
                         is_ours && !option_value_in(&commands->pipeline->linker, "--origin")};
    Status status = link_at(build, &linked, PAGE, is_ours);
    if (status == STATUS_OK && !reels_mount(&build->reels, &build->job, &linked.survey, commands))
        status = diag_status(commands->diag);
    if (status == STATUS_OK)
        status = fit_supervisor(build, &linked, supervisor);
    if (status == STATUS_OK) {
        equip_machine(build, &linked.survey);
        note_lack_of_cards(build, &linked.survey);
    }
    linked_free(&linked);
    return status;
}

Status build_add_cards(Build *build, const char *deck) {
    Diag *diag = build->commands->diag;
    Deck cards = {0};
    Buffer contents = {0};
    bool sound = true;
    VECTOR_EACH (set, &build->job.data_sets)
        if (set->kind == UNIT_READER)
            sound = data_set_read_cards(set, build->reels.text, &cards, diag) && sound;
    if (sound && cards.count > 0)
        sound = file_read(deck, &contents, diag) &&
                deck_encode(&cards, deck, NULL, &contents, diag) &&
                file_write(deck, &contents, diag);
    buffer_free(&contents);
    deck_free(&cards);
    return sound ? STATUS_OK : diag_status(diag);
}
