/* Defining and using ordinary symbols. */
#include "asm360/assembly/symbols.h"

#include <string.h>

#include "asm360/assembly/assembly.h"

int32_t value_address(Value value) {
    uint32_t address = (uint32_t)value.number + (value.section ? value.section->origin : 0);
    for (const Term *term = value.terms; term && term->count != 0; term++)
        address += (uint32_t)term->count * term->section->origin;
    return (int32_t)address;
}

Symbol *symbol_define(Assembler *as, Identifier *name, Value value, char type) {
    Symbol *symbol = ARENA_NEW(&as->arena, Symbol);
    *symbol = (Symbol){.name = name, .value = value, .statement = as->here.statement, .type = type};
    if (name->symbol) {
        message_error(as, 0, "%s is already defined", name->text);
        message_cite(as, "the first definition is here", name->symbol->statement);
        VECTOR_PUSH(&as->symbols.duplicates, symbol);
        return NULL;
    }
    name->symbol = symbol;
    VECTOR_PUSH(&as->symbols.defined, symbol);
    return symbol;
}

static bool is_symbol(const Assembler *as, const Identifier *name) {
    (void)as;
    return name->symbol != NULL;
}

static bool is_register_name(const Identifier *name) {
    return name->text[0] == 'R' && name->length >= 2 && name->length <= 3 && name->text[1] >= '0' &&
           name->text[1] <= '9' && name->text[name->length - 1] <= '9' &&
           strtoul(name->text + 1, NULL, 10) < REGISTER_COUNT;
}

/* Whether it is a label that one of the structured macros left for a later one to define. */
static bool awaits_its_end(const Assembler *as, const Identifier *name) {
    return as->here.expansion && strncmp(name->text, "$TO", strlen("$TO")) == 0;
}

static void report_undefined(Assembler *as, const Identifier *name, uint32_t at) {
    if (!symbol_name_check(as, (Slice){name->text, name->length}, at))
        return;
    message_error(as, at, "%s is not defined", name->text);
    message_blame(as, is_register_name(name) ? (const void *)&as->symbols : name);
    if (is_register_name(name)) {
        message_remedy(
            as,
            "registers have no names until the program gives them: write %s EQU %s, or YREGS for all",
            name->text, name->text + 1);
    } else if (awaits_its_end(as, name)) {
        message_remedy(as, "end each IF with ENDIF, and each DO with ENDDO");
    } else {
        message_suggest(as, name, is_symbol);
    }
}

const Symbol *symbol_use(Assembler *as, const Identifier *name, uint32_t at) {
    Statement *statement = as->here.statement;
    if (as->listing && statement && !as->quiet)
        VECTOR_PUSH(&as->symbols.references, ((Reference){name, statement->number}));
    bool is_early = !as->second_pass && statement;
    if (name->symbol && !(is_early && name->symbol->is_unknown))
        return name->symbol;
    if (!is_early) {
        report_undefined(as, name, at);
        return NULL;
    }
    if (!as->quiet)
        VECTOR_PUSH(&as->symbols.early_uses, ((EarlyUse){name, statement, at}));
    return forecast_symbol(as->forecast, name);
}

static void report_early_use(Assembler *as, const EarlyUse *use) {
    const Identifier *name = use->name;
    if (!name->symbol) {
        report_undefined(as, name, use->at);
    } else if (!later_use(as, use->at, "a symbol that is needed before it is defined")) {
        message_error(as, use->at,
                      "%s must be defined before this statement, which needs its value",
                      name->text);
        message_cite(as, "it is defined here", name->symbol->statement);
        later_advise(as);
    } else if (!forecast_was_right(as->forecast, name) && !as->failed) {
        message_error(as, use->at, "%s has no one value; does it depend on itself?", name->text);
        message_cite(as, "it is defined here", name->symbol->statement);
    }
}

/* Undefined symbols go first, since they are the likely reason that others have no value. */
void symbol_report_early_uses(Assembler *as) {
    for (uint32_t defined = 0; defined < 2; defined++) {
        VECTOR_EACH (use, &as->symbols.early_uses) {
            as->here = (Here){use->statement->source, use->statement->expansion, use->statement};
            if ((use->name->symbol != NULL) == defined)
                report_early_use(as, use);
        }
    }
}

void symbol_export_all(Assembler *as) {
    for (size_t i = 0; i < as->symbols.defined.count; i++) {
        const Symbol *symbol = as->symbols.defined.items[i];
        const Section *section = symbol->value.section;
        bool has_storage =
            section && (section->kind == SECTION_CONTROL || section->kind == SECTION_COMMON);
        if (!value_is_absolute(symbol->value) && (!has_storage || section->name == symbol->name))
            continue;
        char type[] = {symbol->type, '\0'};
        module_add_symbol(as->module, (LocalSymbol){
                                          .name = symbol->name->text,
                                          .type = type,
                                          .section = has_storage ? section->item : NO_ITEM,
                                          .address = (uint32_t)value_address(symbol->value),
                                          .length = symbol->value.length,
                                          .count = symbol->count,
                                      });
    }
}

void asm360_symbols_free(Symbols *symbols) {
    VECTOR_FREE(&symbols->defined);
    VECTOR_FREE(&symbols->duplicates);
    VECTOR_FREE(&symbols->references);
    VECTOR_FREE(&symbols->early_uses);
}
