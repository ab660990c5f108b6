/* Writes a linked module as ELF, an object deck or a flat image. */
#include "linker/host/output.h"

#include "lib/object/elf_write.h"
#include "lib/object/object_deck.h"
#include "lib/object/program.h"

/* GNU objects have long names and absolute ones. Entry names come after all the sections, so
 * dropping one renumbers nothing that is referred to. */
static void drop_long_names(Module *linked) {
    size_t kept = 0;
    VECTOR_EACH (item, &linked->items) {
        if (item->type == ESD_SD && !deck_can_hold_name(item->name))
            item->type = ESD_PC;
        if (item->type != ESD_LD || (deck_can_hold_name(item->name) && item->section != NO_ITEM))
            linked->items.items[kept++] = *item;
    }
    linked->items.count = kept;
}

static bool write_image(const Module *linked, Buffer *out, Diag *diag) {
    Program program;
    bool good = program_from_module(&program, linked, diag);
    if (good)
        buffer_add(out, program.storage, program.high - program.low);
    program_free(&program);
    return good;
}

bool link_output_write(Module *linked, LinkFormat format, bool partial, Buffer *out, Diag *diag) {
    if (format == LINK_BIN)
        return write_image(linked, out, diag);
    if (format == LINK_ELF)
        return partial ? module_write_elf(linked, out, diag)
                       : module_write_executable(linked, out, diag);
    if (!partial)
        drop_long_names(linked);
    return module_write_deck(linked, out, diag);
}

const char *link_output_suffix(LinkFormat format, bool partial) {
    if (format == LINK_ELF)
        return partial ? "-linked.o" : ".elf";
    return format == LINK_DECK ? "-linked.obj" : ".bin";
}
