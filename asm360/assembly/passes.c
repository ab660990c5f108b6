/* The two passes: what is the same for every statement. */
#include "asm360/language/statement.h"

#include <string.h>

#include "asm360/assembly/assembly.h"
#include "asm360/assembly/directives.h"
#include "asm360/listing/listing.h"
#include "asm360/syntax/actions.h"

static uint32_t next_number(Assembler *as) {
    if (++as->statement_count > LIMIT_STATEMENTS) {
        message_limit(as, "a program may have at most %d statements, counting those generated",
                      LIMIT_STATEMENTS);
    }
    Source *source = (Source *)as->here.source;
    if (source->number == 0)
        source->number = as->statement_count;
    return as->statement_count;
}

Statement *statement_add(Assembler *as) {
    const Source *source = as->here.source;
    Statement *statement = ARENA_NEW(&as->arena, Statement);
    statement->source = source;
    statement->expansion = as->here.expansion;
    statement->operand_text = source->text + source->operand.start;
    statement->operand_length = (uint16_t)(source->operand.end - source->operand.start);
    statement->number = next_number(as);
    *(as->last_statement ? &as->last_statement->next : &as->first_statement) = statement;
    as->last_statement = statement;
    as->here.statement = statement;
    return statement;
}

void statement_list_only(Assembler *as) {
    if (as->listing) {
        statement_add(as);
        as->here.statement = NULL;
    } else {
        next_number(as);
    }
}

/* A lone comma is the way to write no operands ahead of a remark. */
static size_t count_operands(const Operand *operands) {
    size_t count = 0;
    bool all_empty = true;
    for (const Operand *operand = operands; operand; operand = operand->next) {
        all_empty &= operand->kind == OPERAND_EMPTY;
        count++;
    }
    return all_empty && count <= 2 ? 0 : count;
}

static bool check_count(Assembler *as, const Statement *statement, const Operand *operands) {
    const Operation *operation = statement->operation;
    size_t count = count_operands(operands);
    if (count >= operation->fewest && (operation->most == 0 || count <= operation->most))
        return true;
    bool too_few = count < operation->fewest;
    uint32_t bound = too_few ? operation->fewest : operation->most;
    message_error(as, operands->at, "%s takes %s%u operand%s, and has %zu", operation->name,
                  operation->fewest == operation->most ? ""
                  : too_few                            ? "at least "
                                                       : "at most ",
                  bound, bound == 1 ? "" : "s", count);
    return false;
}

Operand *statement_operands(Assembler *as, Statement *statement) {
    if (statement->operands || statement->faulty)
        return statement->operands;
    const Operation *operation = statement->operation;
    Slice text = {statement->operand_text, statement->operand_length};
    Arena *arena = as->second_pass ? &as->scratch : &as->arena;
    Operand *operands =
        syntax_parse(as, arena, operation->field, text, statement->source->operand.start);
    if (!operands || (!operation->instruction && !check_count(as, statement, operands))) {
        statement->faulty = true;
        return NULL;
    }
    statement->operands = as->second_pass ? NULL : operands;
    return operands;
}

static void check_label(Assembler *as, Statement *statement) {
    const Operation *operation = statement->operation;
    const Identifier *label = statement->label;
    if (!label && operation->label == LABEL_REQUIRED) {
        message_error(as, 0, "%s needs a name, starting in the first column", operation->name);
    } else if (label &&
               (operation->label == LABEL_NONE || (operation->label == LABEL_LATER &&
                                                   !later_use(as, 0, "a name on USING or DROP")))) {
        message_error(as, 0, "%s cannot have a name", operation->name);
        message_remedy(as, "to name this place, write %s EQU * on a line of its own", label->text);
        if (operation->label == LABEL_LATER)
            later_advise(as);
        statement->label = NULL;
    } else if (label && operation->label != LABEL_TEXT &&
               !symbol_name_check(as, (Slice){label->text, label->length}, 0)) {
        statement->label = NULL;
    }
}

/* In the later language, an EQU that has no use for the location counter begins no section. */
static bool is_free_equate(const Assembler *as, const Statement *statement) {
    return later_is_allowed(as) && statement->operation->layout == equ_layout &&
           !memchr(statement->operand_text, '*', statement->operand_length);
}

void statement_layout(Assembler *as, Statement *statement) {
    const Operation *operation = statement->operation;
    check_label(as, statement);
    if (operation->starts_code && !as->sections.current && !is_free_equate(as, statement))
        section_start_unnamed(as);
    statement->section = as->sections.current;
    statement->offset = statement->section ? statement->section->location : 0;
    if (operation->layout)
        operation->layout(as, statement);
}

void statement_align(Assembler *as, Statement *statement, uint32_t boundary) {
    Section *section = as->sections.current;
    statement->padding = (uint8_t)((0 - section->location) & (boundary - 1));
    section_advance(as, statement->padding);
    statement->section = section;
    statement->offset = section->location;
}

Symbol *statement_name(Assembler *as, Statement *statement, uint32_t length, char type) {
    Value place = {(int32_t)statement->offset, length, statement->section, NULL};
    return statement->label ? symbol_define(as, statement->label, place, type) : NULL;
}

/* Makes a statement the current one, with the location counter at its place. */
static void statement_visit(Assembler *as, Statement *statement) {
    as->here = (Here){statement->source, statement->expansion, statement};
    if (statement->section) {
        as->sections.current = statement->section;
        statement->section->location = statement->offset;
    }
}

void statement_emit(Assembler *as, const uint8_t *bytes, size_t count) {
    Section *section = as->sections.current;
    if (section->kind == SECTION_CONTROL) {
        module_add_text(as->module, section->item, section->origin + section->location, bytes,
                        count);
    }
    listing_note_bytes(as, bytes, count);
    section->location += (uint32_t)count;
}

void statement_pad(Assembler *as, const Statement *statement) {
    static const uint8_t ZEROS[SECTION_ALIGNMENT] = {0};
    if (statement->padding > 0) {
        statement->section->location -= statement->padding;
        statement_emit(as, ZEROS, statement->padding);
    }
}

/* A generated statement counts as the line of the call, which is where its author will look. */
static void add_span(Assembler *as, const Statement *statement) {
    const Operation *operation = statement->operation;
    const Section *section = statement->section;
    if (!section || section->kind != SECTION_CONTROL || operation->layout == org_layout)
        return;
    const Source *source = here_outermost(as->here);
    Content content = operation->type == 'I' ? CONTENT_INSTRUCTION : CONTENT_DATA;
    module_add_span(as->module, (SourceSpan){
                                    .section = section->item,
                                    .address = section->origin + statement->offset,
                                    .length = statement->size,
                                    .file = source->file->index,
                                    .line = source->line + 1,
                                    .content = operation->type == 'W' ? CONTENT_CCW : content,
                                });
}

void statement_encode_all(Assembler *as) {
    as->second_pass = true;
    as->sections.current = NULL;
    for (Statement *statement = as->first_statement; statement && !as->stopped;
         statement = statement->next) {
        const Operation *operation = statement->operation;
        statement_visit(as, statement);
        if (operation && operation->encode) {
            operation->encode(as, statement);
            arena_reset(&as->scratch);
        }
        if (operation && statement->size > 0 && as->options->wants_debugging)
            add_span(as, statement);
        if (as->listing)
            listing_statement(as, statement);
    }
}
