/* Neither file form loses anything of a module, and every way of linking gives the same image. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/object/elf_write.h"
#include "lib/object/program.h"
#include "linker/link360.h"
#include "tests/unit/linker/sample.h"

enum { SEEDS = 150 };

typedef bool Writer(const Module *module, Buffer *out, Diag *diag);

/* What a module says, as sorted lines that do not depend on how its items are numbered. */
typedef struct {
    VECTOR(const char *) lines;
    Arena arena;
} Facts;

#define ADD_FACT(facts, ...)                                                                       \
    VECTOR_PUSH(&(facts)->lines, arena_printf(&(facts)->arena, __VA_ARGS__))

static const char *name_of(const Module *module, ItemIndex item) {
    return item == NO_ITEM ? "none" : esd_display_name(&module->items.items[item]);
}

static int compare_lines(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void add_text_facts(Facts *facts, const Module *module, ItemIndex section) {
    const EsdItem *item = &module->items.items[section];
    char *digits = memset(arena_alloc(&facts->arena, 2 * item->length + 1), '-', 2 * item->length);
    VECTOR_EACH (run, &module->text) {
        Buffer hex = {0};
        buffer_add_hex(&hex, module->bytes.bytes + run->offset, run->length);
        if (run->section == section)
            memcpy(digits + 2 * (run->address - item->address), hex.bytes, hex.size);
        buffer_free(&hex);
    }
    ADD_FACT(facts, "text %s %s", name_of(module, section), digits);
}

static Facts facts_of(const Module *module, bool with_source) {
    Facts facts = {0};
    for (ItemIndex i = 0; i < module->items.count; i++) {
        const EsdItem *item = &module->items.items[i];
        ADD_FACT(&facts, "%s %s %X %X %u %s", esd_type_name(item->type), item->name, item->address,
                 item->length, item->alignment,
                 item->type == ESD_LD ? name_of(module, item->section) : "");
        if (esd_is_control_section(item->type))
            add_text_facts(&facts, module, i);
    }
    VECTOR_EACH (at, &module->relocations)
        ADD_FACT(&facts, "constant %s %X %s %d %d %d", name_of(module, at->section), at->address,
                 name_of(module, at->target), at->kind, at->length, at->negative);
    VECTOR_EACH (card, &module->cards)
        ADD_FACT(&facts, "card %d %.80s", card->before_esd, (const char *)card->columns);
    ADD_FACT(&facts, "deck %s", module->deck_id ? module->deck_id : "none");
    if (module->has_entry)
        ADD_FACT(&facts, "entry %s %X", name_of(module, module->entry_item), module->entry_address);
    for (size_t i = 0; with_source && i < module->spans.count; i++) {
        const SourceSpan *span = &module->spans.items[i];
        ADD_FACT(&facts, "line %s %X %u %s %u %d", name_of(module, span->section), span->address,
                 span->length, module->files.items[span->file], span->line, span->content);
    }
    for (size_t i = 0; with_source && i < module->symbols.count; i++) {
        const LocalSymbol *symbol = &module->symbols.items[i];
        ADD_FACT(&facts, "symbol %s %s %s %X %u %u", symbol->name, symbol->type,
                 name_of(module, symbol->section), symbol->address, symbol->length, symbol->count);
    }
    VECTOR_SORT(&facts.lines, compare_lines);
    return facts;
}

static void facts_free(Facts *facts) {
    VECTOR_FREE(&facts->lines);
    arena_free(&facts->arena);
}

static void check_round_trip(const Module *module, Writer *write, uint64_t seed) {
    Diag diag = diag_to_stderr("test");
    Buffer bytes = {0};
    ObjectFile file = {0};
    cr_assert(write(module, &bytes, &diag), "seed %lu", seed);
    cr_assert(object_file_read(&file, "file", bytes.bytes, bytes.size, (ObjectOptions){0}, &diag));
    cr_assert_eq(file.modules.count, 1);
    Facts before = facts_of(module, write == module_write_elf);
    Facts after = facts_of(file.modules.items, write == module_write_elf);
    for (size_t i = 0; i < MIN(before.lines.count, after.lines.count); i++) {
        if (strcmp(before.lines.items[i], after.lines.items[i]) != 0)
            cr_assert_fail("seed %lu: '%s' became '%s'", seed, before.lines.items[i],
                           after.lines.items[i]);
    }
    cr_assert_eq(before.lines.count, after.lines.count, "seed %lu", seed);
    facts_free(&before);
    facts_free(&after);
    object_file_free(&file);
    buffer_free(&bytes);
}

static void check_round_trips(Writer *write, bool deck_only) {
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Sample sample = sample_make(seed, deck_only);
        VECTOR_EACH (module, &sample.modules)
            check_round_trip(module, write, seed);
        sample_free(&sample);
    }
}

Test(properties, a_deck_loses_nothing) {
    check_round_trips(module_write_deck, true);
}

Test(properties, elf_loses_nothing) {
    check_round_trips(module_write_elf, false);
}

/* Links modules by way of files, and writes the result. */
static Buffer link_files(const Module *modules, size_t count, Writer *const ways[2],
                         Link360Options options, Writer *result) {
    Diag diag = diag_to_stderr("test");
    Buffer *files = calloc(count, sizeof *files);
    Link360Object *objects = calloc(count, sizeof *objects);
    for (size_t i = 0; i < count; i++) {
        cr_assert(ways[i % 2](&modules[i], &files[i], &diag));
        objects[i] = (Link360Object){"file", .bytes = files[i].bytes, .size = files[i].size};
    }
    options.read_object = object_file_read;
    Link360Result linked;
    Buffer bytes = {0};
    cr_assert(link360_link(&linked, objects, count, &options, &diag) &&
              result(&linked.module, &bytes, &diag));
    link360_result_free(&linked);
    for (size_t i = 0; i < count; i++)
        buffer_free(&files[i]);
    free(objects);
    free(files);
    return bytes;
}

static void check_image(const Sample *sample, Buffer file, uint64_t seed) {
    Diag diag = diag_to_stderr("test");
    Program program;
    cr_assert(program_read(&program, "program", file.bytes, file.size, &diag));
    Buffer image = {0};
    Buffer defined = {0};
    buffer_fill(&image, 0, sample->image.size);
    buffer_fill(&defined, 0, sample->image.size);
    VECTOR_EACH (range, &program.ranges) {
        size_t at = range->address - sample->origin;
        if (at + range->length > image.size)
            cr_assert_fail("seed %lu: bytes at %X", seed, range->address);
        memcpy(image.bytes + at, range->bytes, range->length);
        memset(defined.bytes + at, 1, range->length);
    }
    cr_assert(memcmp(image.bytes, sample->image.bytes, image.size) == 0, "seed %lu", seed);
    cr_assert(memcmp(defined.bytes, sample->defined.bytes, image.size) == 0, "seed %lu", seed);
    cr_assert_eq(program.entry, sample->entry, "seed %lu", seed);
    program_free(&program);
    buffer_free(&image);
    buffer_free(&defined);
    buffer_free(&file);
}

Test(properties, decks_elf_and_a_mixture_link_to_the_right_image) {
    Writer *const ways[] = {module_write_deck, module_write_deck, module_write_elf,
                            module_write_elf};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Sample sample = sample_make(seed, false);
        Link360Options options = {.origin = {true, sample.origin}};
        for (size_t way = 0; way < 3; way++) {
            Writer *result = (seed + way) % 2 ? module_write_executable : module_write_deck;
            check_image(
                &sample,
                link_files(sample.modules.items, sample.modules.count, ways + way, options, result),
                seed);
        }
        sample_free(&sample);
    }
}

Test(properties, a_partial_link_first_changes_nothing) {
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Writer *write = seed % 2 ? module_write_deck : module_write_elf;
        Writer *const ways[] = {write, write};
        Sample sample = sample_make(seed, write == module_write_deck);
        size_t joined = (sample.modules.count + 1) / 2;
        Buffer part = link_files(sample.modules.items, joined, ways,
                                 (Link360Options){.partial = true}, write);
        Diag diag = diag_to_stderr("test");
        ObjectFile file = {0};
        cr_assert(
            object_file_read(&file, "part", part.bytes, part.size, (ObjectOptions){0}, &diag));
        Module *rest = &sample.modules.items[joined - 1];
        Module replaced = *rest;
        *rest = file.modules.items[0];
        file.modules.items[0] = replaced;
        Link360Options options = {.origin = {true, sample.origin}};
        check_image(&sample,
                    link_files(rest, sample.modules.count - joined + 1, ways, options,
                               module_write_executable),
                    seed);
        object_file_free(&file);
        buffer_free(&part);
        sample_free(&sample);
    }
}
