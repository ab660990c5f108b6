/* link360: the linkage editor's command line. */
#include <string.h>

#include "lib/base/file.h"
#include "lib/base/number.h"
#include "lib/base/path.h"
#include "lib/media/outputs.h"
#include "linker/host/output.h"
#include "linker/state/linker.h"

typedef struct {
    const char *output;
    const char *map;
    LinkFormat format;
    Arguments folders;
    LinkOptions link;
} Settings;

/* Sections are assembled for a doubleword boundary. */
static bool read_address(const char *text, uint32_t *address) {
    uint64_t value = 0;
    if (!number_parse_hex(text, &value) || value >= ADDRESS_SPACE_SIZE ||
        value % SECTION_ALIGNMENT != 0)
        return false;
    *address = (uint32_t)value;
    return true;
}

static bool take_origin(void *field, const OptionValue *value) {
    Origin *origin = field;
    origin->is_given = true;
    return read_address(value->text, &origin->address) ||
           option_reject(value, "a hexadecimal address on a doubleword boundary, up to FFFFF8");
}

static bool take_placement(void *field, const OptionValue *value) {
    Placement placement = {value->text, strcspn(value->text, "="), 0};
    const char *equals = value->text + placement.name_length;
    if (*equals == '\0' || !read_address(equals + 1, &placement.address))
        return option_reject(value,
                             "a section, = and a hexadecimal address on a doubleword boundary");
    VECTOR_PUSH((Placements *)field, placement);
    return true;
}

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output),
     "Write to OUT (named after the first object)"},
    {'f', "format", "elf|deck|bin", option_choice, offsetof(Settings, format),
     "ELF, one object deck, or a flat image (elf)"},
    {0, "origin", "HEX", take_origin, offsetof(Settings, link.origin),
     "Start at this address (where the first module was assembled)"},
    {0, "place", "SECTION=HEX", take_placement, offsetof(Settings, link.placements),
     "Put one section at an address; may be repeated"},
    {'e', "entry", "NAME", option_text, offsetof(Settings, link.entry),
     "Enter at this CSECT or ENTRY name"},
    {'M', "map", "MAP", option_text, offsetof(Settings, map), "Write a map with a cross-reference"},
    {'L', "library", "DIR", option_list, offsetof(Settings, folders),
     "Look here for undefined names and INCLUDEs; may be repeated"},
    {'r', "partial", NULL, option_flag, offsetof(Settings, link.partial),
     "Make an object to link again; names may stay undefined"},
    {0, "common-first", NULL, option_flag, offsetof(Settings, link.common_first),
     "Put common areas before the program, as DOS does"},
    {0, "ignore-sequence", NULL, option_flag, offsetof(Settings, link.objects.ignore_sequence),
     "Accept cards whose columns 73-80 are out of order"},
    {0},
};

static const Command COMMAND = {
    "link360",
    "OBJECT...",
    "Links System/360 object decks, ELF objects and archives into one program.\n",
    "  link360 main.obj sub.o               Link a deck and an ELF object\n"
    "  link360 --origin 2000 -M - main.obj  Move a program, and print its map\n"
    "  link360 -L lib -f bin main.obj       Use a library; write a flat image\n",
};

static bool check_outputs(const Settings *settings, const Arguments *inputs, Diag *diag) {
    const PlannedOutput outputs[] = {{settings->output, OUTPUT_OF_PROGRAM},
                                     {settings->map, OUTPUT_OF_REPORT}};
    return outputs_check(outputs, COUNT_OF(outputs), inputs->items, inputs->count, diag);
}

static bool check_usage(const Settings *settings, const Arguments *objects, Diag *diag) {
    if (settings->link.partial && settings->format == LINK_BIN)
        diag_usage_error(diag, NOWHERE,
                         "a flat image cannot be linked again, so -r needs -f elf or -f deck");
    if (settings->map && strcmp(settings->map, "-") == 0 && strcmp(settings->output, "-") == 0)
        diag_usage_error(diag, NOWHERE,
                         "the map and the program cannot both go to standard output");
    return diag->errors == 0 && check_outputs(settings, objects, diag) &&
           file_check_binary_output(settings->output, diag);
}

/* INCLUDE and the libraries bring in files that the command line does not name, and the objects
 * name their sources. */
static bool spares_the_rest(const Settings *settings, const Linker *linker, const Module *linked) {
    Arguments inputs = {0};
    VECTOR_EACH (name, &linker->files.all)
        VECTOR_PUSH(&inputs, (*name)->text);
    VECTOR_EACH (file, &linked->files)
        VECTOR_PUSH(&inputs, *file);
    bool spares = check_outputs(settings, &inputs, linker->diag);
    VECTOR_FREE(&inputs);
    return spares;
}

static void link_and_write(const Settings *settings, const Arguments *objects, Diag *diag) {
    Linker linker = {settings->link, .diag = diag};
    VECTOR_EACH (folder, &settings->folders)
        library_add_folder(&linker.library, *folder, diag);
    linker_read_files(&linker, objects);
    Module linked = {0};
    Buffer program = {0};
    Buffer map = {0};
    if (linker_link(&linker, &linked) && spares_the_rest(settings, &linker, &linked) &&
        link_output_write(&linked, settings->format, settings->link.partial, &program, diag)) {
        if (settings->map)
            linker_write_map(&linker, &map);
        Output outputs[] = {{settings->output, &program}, {settings->map, &map}};
        file_write_all(outputs, COUNT_OF(outputs), diag);
    }
    buffer_free(&map);
    buffer_free(&program);
    module_free(&linked);
    linker_free(&linker);
}

int main(int argc, char **argv) {
    (void)argc;
    Diag diag = diag_to_stderr(COMMAND.name);
    Settings settings = {0};
    Arguments objects = {0};
    OptionGroup groups[] = {{OPTIONS, &settings}, {0}};
    if (options_read(&COMMAND, groups, argv + 1, &objects, &diag)) {
        char *usual = path_default_output(
            objects.items[0], link_output_suffix(settings.format, settings.link.partial));
        settings.output = settings.output ? settings.output : usual;
        if (check_usage(&settings, &objects, &diag))
            link_and_write(&settings, &objects, &diag);
        free(usual);
    }
    VECTOR_FREE(&objects);
    VECTOR_FREE(&settings.folders);
    VECTOR_FREE(&settings.link.placements);
    return (int)diag_status(&diag);
}
