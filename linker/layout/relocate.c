/* Builds the linked module: its items, its text with every constant relocated, and its lines. */
#include <inttypes.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/object/constant.h"
#include "lib/object/flatten.h"
#include "linker/layout/layout.h"

enum { DECK_ID_LENGTH = 4 };

typedef struct {
    Linker *linker;
    Module *module;
    Names files;
    Names values; /* the absolute symbols so far, which most modules define alike */
} Output;

static ItemIndex output_of(const Area *area) {
    return area ? area->output : NO_ITEM;
}

/* In a finished program a common area is a section like any other. */
static void add_areas(Output *output, const Areas *areas) {
    VECTOR_EACH (area, areas) {
        EsdItem item = (*area)->item;
        if (item.type == ESD_CM && !output->linker->options.partial)
            item.type = item.name[0] != '\0' ? ESD_SD : ESD_PC;
        (*area)->output = module_add_item(output->module, item);
    }
}

static void add_names(Output *output) {
    VECTOR_EACH (entry, &output->linker->globals.all) {
        Global *global = (*entry)->value;
        const EsdItem *item =
            global->definer ? &global->definer->module.items.items[global->item] : NULL;
        if (item && item->type == ESD_LD) {
            Target target = target_of_global(global);
            module_add_item(output->module,
                            (EsdItem){global->name, ESD_LD, target.address,
                                      .section = output_of(target.area), .weak = item->weak});
        } else if (!global_is_defined(global) && output->linker->options.partial) {
            global->output = module_add_item(
                output->module,
                (EsdItem){global->name, global->is_wanted ? ESD_ER : ESD_WX, .section = NO_ITEM});
        }
    }
}

/* Keeps a relocation, so that the result can be linked again, unless its value is now final. */
static void keep_relocation(Output *output, const Input *input, Relocation term) {
    bool is_partial = output->linker->options.partial;
    if (term.target == NO_ITEM || input->module.items.items[term.target].type == ESD_PR) {
        if (!is_partial)
            return;
        term.target = term.target == NO_ITEM ? NO_ITEM : input->bindings[term.target].area->output;
    } else {
        Area *area = target_of_item(input, term.target).area;
        term.target = area ? output_of(area) : input->bindings[term.target].global->output;
        if (term.target == NO_ITEM)
            return;
        if (area && term.kind == RELOCATION_V)
            term.kind = RELOCATION_A;
    }
    term.address = linked_address(input, term.section, term.address);
    term.section = output_of(input->bindings[term.section].area);
    module_add_relocation(output->module, term);
}

static void report_too_short(Linker *linker, const Input *input, const Relocation *first,
                             int64_t value) {
    if (linker->diag->errors >= ERRORS_SHOWN)
        return;
    const Module *module = &input->module;
    const char *target = first->target == NO_ITEM
                             ? "the pseudo-registers"
                             : esd_display_name(&module->items.items[first->target]);
    uint64_t size = (uint64_t)(value < 0 ? -value : value);
    diag_error(
        linker->diag, module_place(module, first->section, first->address),
        "the %u-byte %s constant at %06X in %s is too short for %s%06" PRIX64 ", its address in %s",
        first->length, relocation_kind_name(first->kind), first->address,
        esd_display_name(&module->items.items[first->section]), value < 0 ? "-" : "", size, target);
    diag_remedy(linker->diag, "lengthen the constant, or put %s lower with --origin or --place",
                target);
}

static void relocate_constant(Output *output, const Input *input, FlatText *text,
                              Constant constant) {
    const Relocation *first = constant.terms;
    uint8_t *field = flat_text_at(text, first->section, first->address);
    int64_t value = constant_addend(constant, &input->module, field);
    for (size_t i = 0; i < constant.count; i++) {
        const Relocation *term = &constant.terms[i];
        int64_t address = term->target == NO_ITEM ? output->linker->registers_length
                                                  : target_of_item(input, term->target).address;
        value += term->negative ? -address : address;
        keep_relocation(output, input, *term);
    }
    if (!constant_fits(first, value))
        report_too_short(output->linker, input, first, value);
    constant_store(first, field, value);
}

static void add_text(Output *output, const Input *input) {
    FlatText text = flat_text_of(&input->module);
    Relocations sorted = relocations_sorted(&input->module);
    for (size_t next = 0; next < sorted.count;) {
        Constant constant = constant_at(&sorted, next);
        relocate_constant(output, input, &text, constant);
        next += constant.count;
    }
    VECTOR_EACH (run, &text.runs) {
        module_add_text(output->module, output_of(input->bindings[run->section].area),
                        linked_address(input, run->section, run->address), text.bytes + run->offset,
                        run->length);
    }
    VECTOR_FREE(&sorted);
    flat_text_free(&text);
}

static void add_lines(Output *output, const Input *input) {
    const Module *module = &input->module;
    uint32_t *files = memory_new(module->files.count + 1, sizeof *files);
    for (size_t i = 0; i < module->files.count; i++) {
        const char *path = module->files.items[i];
        files[i] = names_intern(&output->files, path, strlen(path))->index;
        if (files[i] == output->module->files.count)
            VECTOR_PUSH(&output->module->files, module_string(output->module, path));
    }
    VECTOR_EACH (span, &module->spans) {
        const Area *area = input->bindings[span->section].area;
        if (area && area->output != NO_ITEM)
            module_add_span(
                output->module,
                (SourceSpan){area->output, linked_address(input, span->section, span->address),
                             span->length, files[span->file], span->line, span->content});
    }
    free(files);
}

static void add_symbols(Output *output, const Input *input) {
    VECTOR_EACH (local, &input->module.symbols) {
        LocalSymbol symbol = *local;
        if (symbol.section == NO_ITEM) {
            Name *known = names_intern(&output->values, symbol.name, strlen(symbol.name));
            if (known->value && ((const LocalSymbol *)known->value)->address == symbol.address)
                continue;
            known->value = local;
        } else {
            symbol.address = linked_address(input, local->section, local->address);
            symbol.section = output_of(target_of_item(input, local->section).area);
        }
        module_add_symbol(output->module, symbol);
    }
}

static void add_identity(Output *output) {
    Linker *linker = output->linker;
    Module *module = output->module;
    if (linker->has_entry)
        module_set_entry(module,
                         linker->entry_global ? linker->entry_global->output
                                              : output_of(linker->entry.area),
                         linker->entry.address);
    const char *deck_id = linker->inputs.items[0]->module.deck_id;
    if (linker->name)
        module->deck_id =
            arena_copy(&module->strings, linker->name, MIN(strlen(linker->name), DECK_ID_LENGTH));
    else if (deck_id)
        module->deck_id = module_string(module, deck_id);
}

void relocate_all(Linker *linker, Module *linked) {
    Output output = {linker, .module = linked};
    add_areas(&output, &linker->sections);
    add_areas(&output, &linker->commons);
    if (linker->options.partial)
        add_areas(&output, &linker->registers);
    add_names(&output);
    VECTOR_EACH (input, &linker->inputs) {
        add_text(&output, *input);
        add_lines(&output, *input);
        add_symbols(&output, *input);
    }
    add_identity(&output);
    names_free(&output.files);
    names_free(&output.values);
}
