/* Sections, their location counters and addresses, and relocations. */
#include "asm360/assembly/section.h"

#include <stdlib.h>

void section_list(Sections *sections, Section *section) {
    if (!section->is_listed) {
        section->is_listed = true;
        VECTOR_PUSH(&sections->dictionary, section);
    }
}

Section *section_new(Sections *sections, const Identifier *name, SectionKind kind) {
    Section *section = forecast_section(sections->forecast, name, kind);
    if (!section)
        section = ARENA_NEW(sections->arena, Section);
    *section = (Section){.name = name,
                         .kind = kind,
                         .statement = sections->messages->here.statement,
                         .alignment = SECTION_ALIGNMENT,
                         .item = NO_ITEM};
    if (kind != SECTION_DUMMY)
        section_list(sections, section);
    if (kind == SECTION_CONTROL && !sections->first)
        sections->first = section;
    return section;
}

void section_enter(Sections *sections, Identifier *name, SectionKind kind) {
    Section *named = name && name->symbol ? name->symbol->value.section : NULL;
    if (named && named->name == name && named->kind == kind) {
        symbol_use(sections->symbols, name, 0);
        sections->current = named;
    } else if (name && !name->symbol) {
        sections->current = section_new(sections, name, kind);
        symbol_define(sections->symbols, name, (Value){0, 1, sections->current, NULL}, 'J');
    } else {
        if (!sections->unnamed[kind])
            sections->unnamed[kind] = section_new(sections, NULL, kind);
        sections->current = sections->unnamed[kind];
        if (name)
            symbol_define(sections->symbols, name, (Value){0, 1, sections->current, NULL}, 'J');
    }
}

void section_start_unnamed(Sections *sections) {
    section_enter(sections, NULL, SECTION_CONTROL);
}

bool section_advance(Sections *sections, uint64_t bytes) {
    Section *section = sections->current;
    if (bytes > LIMIT_ADDRESS - section->origin - section->location) {
        message_error(sections->messages, sections->messages->here.source->operand.start,
                      "this takes the location counter past the limit of 16 MB (address FFFFFF)");
        return false;
    }
    section->location += (uint32_t)bytes;
    section->length = MAX(section->length, MIN(section->location + section->surplus,
                                               LIMIT_ADDRESS - section->origin));
    return true;
}

void section_align(Sections *sections, Statement *statement, uint32_t boundary) {
    Section *section = sections->current;
    statement->padding = (uint8_t)((0 - section->location) & (boundary - 1));
    section_advance(sections, statement->padding);
    statement->section = section;
    statement->offset = section->location;
}

Section *section_reference(Sections *sections, Identifier *name) {
    if (!name->external)
        name->external = section_new(sections, name, SECTION_EXTERNAL);
    return name->external;
}

const char *section_title(const Section *section) {
    return section->name ? section->name->text : "the unnamed section";
}

static void assign_origins(Sections *sections) {
    uint32_t next = sections->first ? sections->first->origin : 0;
    for (size_t i = 0; i < sections->dictionary.count; i++) {
        Section *section = sections->dictionary.items[i];
        if (section->kind != SECTION_CONTROL)
            continue;
        if (section->length > LIMIT_ADDRESS - next) {
            sections->messages->here = here_of(section->statement);
            message_limit(sections->messages,
                          "with this section the program passes the limit of 16 MB");
            return;
        }
        section->origin = next;
        next = (next + section->length + SECTION_ALIGNMENT - 1) & ~(SECTION_ALIGNMENT - 1U);
    }
}

/* Whether an ENTRY name needs an item of its own. A control section is an entry point already. */
static bool check_entry(Sections *sections, const Section *entry) {
    sections->messages->here = here_of(entry->statement);
    const Symbol *symbol = symbol_use(sections->symbols, entry->name, entry->at);
    if (!symbol)
        return false;
    const Section *home = symbol->value.section;
    if (!home || home->kind != SECTION_CONTROL) {
        message_error(sections->messages, entry->at,
                      "%s cannot be an entry point: it is no address in a control "
                      "section of this program",
                      entry->name->text);
        return false;
    }
    if (symbol->is_entry)
        message_warn(sections->messages, WARNING_IGNORED, entry->at, "%s is an entry point already",
                     entry->name->text);
    bool is_needed = home->name != entry->name && !symbol->is_entry;
    entry->name->symbol->is_entry = true;
    return is_needed;
}

static EsdItem item_of(const Section *section) {
    EsdItem item = {.name = section->name ? section->name->text : "",
                    .address = section->origin,
                    .length = section->length,
                    .section = NO_ITEM};
    switch (section->kind) {
    case SECTION_CONTROL: item.type = section->name ? ESD_SD : ESD_PC; break;
    case SECTION_COMMON: item.type = ESD_CM; break;
    case SECTION_EXTERNAL: item.type = ESD_ER; break;
    case SECTION_WEAK: item.type = ESD_WX; break;
    case SECTION_ENTRY: item.type = ESD_LD; break;
    default: item.type = ESD_PR; item.alignment = section->alignment;
    }
    return item;
}

void section_place_all(Sections *sections) {
    assign_origins(sections);
    Section **dictionary = sections->dictionary.items;
    size_t count = sections->dictionary.count;
    for (size_t i = 0; i < count; i++)
        if (dictionary[i]->kind != SECTION_ENTRY || check_entry(sections, dictionary[i]))
            dictionary[i]->item = module_add_item(sections->module, item_of(dictionary[i]));
    for (size_t i = 0; i < count; i++) {
        if (dictionary[i]->kind == SECTION_ENTRY && dictionary[i]->item != NO_ITEM) {
            Value value = dictionary[i]->name->symbol->value;
            EsdItem *item = &sections->module->items.items[dictionary[i]->item];
            item->section = value.section->item;
            item->address = (uint32_t)value_address(value);
        }
    }
}

static bool relocate_term(Sections *sections, Term term, Relocation relocation, uint32_t at) {
    const Section *here = sections->current;
    bool is_dummy = term.section &&
                    (term.section->kind == SECTION_DUMMY || term.section->kind == SECTION_PSEUDO);
    if (here->kind != SECTION_CONTROL)
        return true;
    if (is_dummy && relocation.kind != RELOCATION_Q) {
        message_error(sections->messages, at,
                      "this lies in the dummy section %s, so it has no address to store",
                      section_title(term.section));
        message_remedy(sections->messages, "subtract the section's name to get a displacement");
        return false;
    }
    relocation.section = here->item;
    relocation.address += here->origin;
    relocation.target = term.section ? term.section->item : NO_ITEM;
    relocation.negative = term.count < 0;
    for (int32_t i = 0; i < abs(term.count); i++)
        module_add_relocation(sections->module, relocation);
    if (sections->module->relocations.count > LIMIT_RELOCATIONS)
        message_limit(sections->messages, "a program may have at most %d relocations",
                      LIMIT_RELOCATIONS);
    return !sections->messages->stopped;
}

/* NO_ITEM, the target of a CXD, comes first. */
static int compare_relocations(const void *left, const void *right) {
    const Relocation *a = left;
    const Relocation *b = right;
    if (a->section != b->section)
        return a->section < b->section ? -1 : 1;
    if (a->target != b->target)
        return a->target + 1U < b->target + 1U ? -1 : 1;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    return (a->length * 2 + a->negative) - (b->length * 2 + b->negative);
}

void section_sort_relocations(Sections *sections) {
    VECTOR_SORT(&sections->module->relocations, compare_relocations);
}

bool section_relocate(Sections *sections, Value value, Relocation model, uint32_t at) {
    if (value.section || model.kind == RELOCATION_CXD)
        return relocate_term(sections, (Term){value.section, 1}, model, at);
    for (const Term *term = value.terms; term && term->count != 0; term++)
        if (!relocate_term(sections, *term, model, at))
            return false;
    return true;
}
