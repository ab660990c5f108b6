/* link360: the linkage editor's command line. */
#include <string.h>

#include "lib/base/file.h"
#include "lib/base/memory.h"
#include "lib/base/number.h"
#include "lib/base/path.h"
#include "lib/media/outputs.h"
#include "linker/host/output.h"
#include "linker/link360.h"

typedef struct {
    const char *output;
    const char *map;
    LinkFormat format;
    Link360Options link;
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
    Link360Origin *origin = field;
    origin->is_given = true;
    return read_address(value->text, &origin->address) ||
           option_reject(value, "a hexadecimal address on a doubleword boundary, up to FFFFF8");
}

static bool take_placement(void *field, const OptionValue *value) {
    Link360Placement placement = {value->text, strcspn(value->text, "="), 0};
    const char *equals = value->text + placement.name_length;
    if (*equals == '\0' || !read_address(equals + 1, &placement.address))
        return option_reject(value,
                             "a section, = and a hexadecimal address on a doubleword boundary");
    VECTOR_PUSH((Link360Placements *)field, placement);
    return true;
}

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Settings, output),
     "Write the program to OUT. The default is the first object's name with .elf, -linked.obj for a deck, .bin for an image, or -linked.o for ELF with -r."},
    {'f', "format", "elf|deck|bin", option_choice, offsetof(Settings, format),
     "Write an ELF file, one object deck, or an image of the program's storage. The default is elf."},
    {0, "origin", "HEX", take_origin, offsetof(Settings, link.origin),
     "Put the program at this hexadecimal address. The default is the address for which the first object was assembled."},
    {0, "place", "SECTION=HEX", take_placement, offsetof(Settings, link.placements),
     "Put one control section at this hexadecimal address. You can repeat this option."},
    {'e', "entry", "NAME", option_text, offsetof(Settings, link.entry),
     "Start running at NAME, a CSECT or ENTRY name. The default is the entry point that the objects name, or else the first section."},
    {'M', "map", "MAP", option_text, offsetof(Settings, map),
     "Write a map to MAP. It shows the address of each name, and the places that refer to it."},
    {'L', "library", "DIR", option_list, offsetof(Settings, link.libraries),
     "Search the folder DIR for undefined names, and for the objects that INCLUDE statements name. You can repeat this option."},
    {'r', "partial", NULL, option_flag, offsetof(Settings, link.partial),
     "Make an object that can be linked again. Names may stay undefined."},
    {0, "common-first", NULL, option_flag, offsetof(Settings, link.common_first),
     "Put common areas before the program, as IBM's Disk Operating System does. The default is to put them after it."},
    {0, "ignore-sequence", NULL, option_flag, offsetof(Settings, link.objects.ignore_sequence),
     "Accept object cards whose sequence numbers, in columns 73 to 80, are out of order."},
    {0},
};

static const Command COMMAND = {
    "link360",
    "OBJECT...",
    "Joins separately assembled System/360 objects into one program. An OBJECT is an\n"
    "object deck, an ELF object, an archive of those, or a file of control\n"
    "statements such as INCLUDE.\n",
    "  link360 main.obj sub.o               Link two objects into main.elf.\n"
    "  link360 --origin 2000 -M - main.obj  Put it at X'2000', and show the map.\n"
    "  link360 -L lib -f bin main.obj       Search lib, and write main.bin.\n",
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

/* A file is known by its full path, so that the outputs can be checked against those read. */
static char *identify_by_path(const FileSystem *files, const char *path) {
    (void)files;
    return path_resolve(path);
}

/* INCLUDE and the libraries bring in files that the command line does not name, and the objects
 * name their sources. */
static bool spares_the_rest(const Settings *settings, const Link360Result *result, Diag *diag) {
    Arguments inputs = {0};
    VECTOR_EACH (name, &result->archives.all)
        VECTOR_PUSH(&inputs, (*name)->text);
    VECTOR_EACH (name, &result->files.all)
        VECTOR_PUSH(&inputs, (*name)->text);
    VECTOR_EACH (file, &result->module.files)
        VECTOR_PUSH(&inputs, *file);
    bool spares = check_outputs(settings, &inputs, diag);
    VECTOR_FREE(&inputs);
    return spares;
}

static bool link_files(Link360Result *result, const Settings *settings, const Arguments *paths,
                       Diag *diag) {
    FileSystem files = HOST_FILES;
    files.identify = identify_by_path;
    Link360Options options = settings->link;
    options.wants_map = settings->map != NULL;
    options.files = &files;
    options.read_object = object_file_read;
    options.read_archive = archive_read;
    Link360Object *objects = memory_new(paths->count, sizeof *objects);
    for (size_t i = 0; i < paths->count; i++)
        objects[i].name = paths->items[i];
    bool good = link360_link(result, objects, paths->count, &options, diag);
    free(objects);
    return good;
}

static void link_and_write(const Settings *settings, const Arguments *objects, Diag *diag) {
    Link360Result result;
    Buffer program = {0};
    if (link_files(&result, settings, objects, diag) && spares_the_rest(settings, &result, diag) &&
        link_output_write(&result.module, settings->format, settings->link.partial, &program,
                          diag)) {
        Output outputs[] = {{settings->output, &program}, {settings->map, &result.map}};
        file_write_all(outputs, COUNT_OF(outputs), diag);
    }
    buffer_free(&program);
    link360_result_free(&result);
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
    VECTOR_FREE(&settings.link.libraries);
    VECTOR_FREE(&settings.link.placements);
    return (int)diag_status(&diag);
}
