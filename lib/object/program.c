/* Loads a program into storage where it was assembled or linked. */
#include "lib/object/program.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/names.h"
#include "lib/media/recognise.h"
#include "lib/object/constant.h"
#include "lib/object/flatten.h"
#include "lib/object/object_file.h"

bool program_is_recognised(const uint8_t *bytes, size_t size) {
    return recognise_binary(bytes, size) == HOLDS_ELF || object_deck_is_recognised(bytes, size);
}

static bool reject_unlinked(const char *path, const char *cause, const char *name, Diag *diag) {
    diag_error(diag, IN_FILE(path), "this object needs a link: %s%s", cause, name);
    diag_remedy(diag, "run it through link360 first");
    return false;
}

/* Finds the address of what an item stands for. False if only a link can give it one. A module may
 * refer to its own names, as V constants do. */
static bool find_address(const Names *defined, const EsdItem *item, uint32_t *address) {
    const Name *name = names_find(defined, item->name, strlen(item->name));
    bool is_own = esd_is_reference(item->type) && name;
    *address = is_own ? ((const EsdItem *)name->value)->address : item->address;
    return is_own || item->type == ESD_WX || item->type == ESD_LD ||
           esd_is_control_section(item->type);
}

static bool resolve_constants(const Module *module, const Names *defined, FlatText *text,
                              Diag *diag) {
    VECTOR_EACH (relocation, &module->relocations) {
        if (relocation->target == NO_ITEM)
            return reject_unlinked(module->origin, "it has a CXD", "", diag);
        const EsdItem *target = &module->items.items[relocation->target];
        uint32_t address = 0;
        if (!find_address(defined, target, &address))
            return reject_unlinked(module->origin, "it refers to ", esd_display_name(target), diag);
        if (address == target->address)
            continue;
        uint8_t *field = flat_text_at(text, relocation->section, relocation->address);
        int64_t value = constant_addend((Constant){relocation, 1}, module, field) +
                        (relocation->negative ? -(int64_t)address : address);
        if (!constant_fits(relocation, value))
            return reject_unlinked(module->origin, "a constant is too short for ", target->name,
                                   diag);
        constant_store(relocation, field, value);
    }
    return true;
}

static bool resolve(Program *program, const Module *module, FlatText *text, Diag *diag) {
    Names defined = module_defined_names(module);
    bool good = resolve_constants(module, &defined, text, diag);
    program->has_entry = module->has_entry;
    program->entry = module->has_entry ? module->entry_address : program->low;
    if (good && module->has_entry && module->entry_item != NO_ITEM) {
        const EsdItem *item = &module->items.items[module->entry_item];
        uint32_t address = 0;
        good = find_address(&defined, item, &address) ||
               reject_unlinked(module->origin, "its entry point is ", esd_display_name(item), diag);
        program->entry += address - item->address;
    }
    names_free(&defined);
    return good;
}

static int compare_ranges(const void *left, const void *right) {
    return compare_keys(((const ProgramRange *)left)->address,
                        ((const ProgramRange *)right)->address);
}

/* Sets `low` and `high`, and checks that the sections lie apart. */
static bool measure(Program *program, const Module *module, Diag *diag) {
    VECTOR(ProgramRange) sections = {0};
    VECTOR_EACH (item, &module->items)
        if (esd_is_control_section(item->type) && item->length > 0)
            VECTOR_PUSH(&sections, (ProgramRange){item->address, item->length, NULL});
    VECTOR_SORT(&sections, compare_ranges);
    program->low = sections.count > 0 ? sections.items[0].address : 0;
    bool apart = true;
    VECTOR_EACH (section, &sections) {
        apart = apart && section->address >= program->high;
        program->high = section->address + section->length;
    }
    VECTOR_FREE(&sections);
    if (!apart)
        return reject_unlinked(module->origin, "its sections overlap", "", diag);
    if (program->high > ADDRESS_SPACE_SIZE)
        diag_error(diag, IN_FILE(module->origin),
                   "the program runs past the 16 MB limit of storage");
    return program->high <= ADDRESS_SPACE_SIZE;
}

void program_join_ranges(Program *program) {
    VECTOR_SORT(&program->ranges, compare_ranges);
    size_t count = 0;
    VECTOR_EACH (range, &program->ranges) {
        ProgramRange *last = count > 0 ? &program->ranges.items[count - 1] : NULL;
        if (last && last->address + last->length == range->address)
            last->length += range->length;
        else
            program->ranges.items[count++] = *range;
    }
    program->ranges.count = count;
}

static void load(Program *program, const FlatText *text) {
    program->storage = memory_new(program->high - program->low + 1, 1);
    VECTOR_EACH (run, &text->runs) {
        uint8_t *bytes = program->storage + (run->address - program->low);
        memcpy(bytes, text->bytes + run->offset, run->length);
        VECTOR_PUSH(&program->ranges, (ProgramRange){run->address, run->length, bytes});
    }
    program_join_ranges(program);
}

bool program_from_module(Program *program, const Module *module, Diag *diag) {
    *program = (Program){0};
    FlatText text = flat_text_of(module);
    bool good = measure(program, module, diag) && resolve(program, module, &text, diag);
    if (good)
        load(program, &text);
    flat_text_free(&text);
    return good;
}

bool program_from_file(Program *program, const char *path, const ObjectFile *file, Diag *diag) {
    if (file->modules.count == 1)
        return program_from_module(program, file->modules.items, diag);
    *program = (Program){0};
    if (file->modules.count > 1)
        return reject_unlinked(path, "it has several modules", "", diag);
    diag_error(diag, IN_FILE(path), "this is text, not a program or an object");
    diag_remedy(diag, "if it is source, assemble it with asm360");
    return false;
}

static void copy_ranges(Program *to, const Program *from) {
    VECTOR_EACH (range, &from->ranges) {
        uint8_t *bytes = to->storage + (range->address - to->low);
        memcpy(bytes, range->bytes, range->length);
        VECTOR_PUSH(&to->ranges, (ProgramRange){range->address, range->length, bytes});
    }
}

bool program_add(Program *program, const Program *other, uint32_t *clash) {
    Program both = {.low = MIN(program->low, other->low),
                    .high = MAX(program->high, other->high),
                    .entry = other->entry,
                    .has_entry = true};
    both.storage = memory_new(both.high - both.low + 1, 1);
    copy_ranges(&both, program);
    copy_ranges(&both, other);
    program_join_ranges(&both);
    program_free(program);
    *program = both;
    for (size_t i = 1; i < both.ranges.count; i++) {
        const ProgramRange *before = &both.ranges.items[i - 1];
        *clash = both.ranges.items[i].address;
        if (*clash < before->address + before->length)
            return false;
    }
    return true;
}

void program_free(Program *program) {
    VECTOR_FREE(&program->ranges);
    free(program->storage);
    *program = (Program){0};
}
