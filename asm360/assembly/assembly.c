/* Joins the parts of the passes' state, parses a statement's operands and puts out its text. */
#include "asm360/assembly/assembly.h"

void assembly_start(Assembly *as) {
    Messages *messages = as->messages;
    as->parser = syntax_parser_new(messages, as->names, as->dialect);
    as->symbols = (Symbols){.messages = messages,
                            .arena = as->arena,
                            .forecast = as->forecast,
                            .keeps_references = as->statements->is_listed};
    as->sections = (Sections){.messages = messages,
                              .arena = as->arena,
                              .symbols = &as->symbols,
                              .forecast = as->forecast,
                              .module = as->module};
    as->context = (ExpressionContext){.messages = messages,
                                      .dialect = as->dialect,
                                      .symbols = &as->symbols,
                                      .sections = &as->sections,
                                      .arena = as->arena};
    as->literals = (Literals){.messages = messages,
                              .names = as->names,
                              .arena = as->arena,
                              .context = &as->context,
                              .sections = &as->sections,
                              .statements = as->statements};
    as->usings = (Usings){.messages = messages,
                          .arena = as->arena,
                          .context = &as->context,
                          .literals = &as->literals};
}

void asm360_assembly_free(Assembly *as) {
    syntax_parser_free(&as->parser);
    asm360_symbols_free(&as->symbols);
    VECTOR_FREE(&as->sections.dictionary);
    VECTOR_FREE(&as->literals.all);
    VECTOR_FREE(&as->literals.uses);
    VECTOR_FREE(&as->usings.pushed);
    VECTOR_FREE(&as->pushed_prints);
    buffer_free(&as->encoded.bytes);
    buffer_free(&as->data);
    arena_free(&as->scratch);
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

static bool check_count(Messages *messages, const Statement *statement, const Operand *operands) {
    const Operation *operation = statement->operation;
    size_t count = count_operands(operands);
    if (count >= operation->fewest && (operation->most == 0 || count <= operation->most))
        return true;
    bool too_few = count < operation->fewest;
    uint32_t bound = too_few ? operation->fewest : operation->most;
    message_error(messages, operands->at, "%s takes %s%u operand%s, and has %zu", operation->name,
                  operation->fewest == operation->most ? ""
                  : too_few                            ? "at least "
                                                       : "at most ",
                  bound, bound == 1 ? "" : "s", count);
    return false;
}

Operand *statement_operands(Assembly *as, Statement *statement) {
    if (statement->operands || statement->faulty)
        return statement->operands;
    const Operation *operation = statement->operation;
    Slice text = {statement->operand_text, statement->operand_length};
    Arena *arena = as->symbols.are_complete ? &as->scratch : as->arena;
    Operand *operands =
        syntax_parse(&as->parser, arena, operation->field, text, statement->source->operand.start);
    if (!operands || (!operation->instruction && !check_count(as->messages, statement, operands))) {
        statement->faulty = true;
        return NULL;
    }
    statement->operands = as->symbols.are_complete ? NULL : operands;
    return operands;
}

void statement_emit(Assembly *as, const Statement *statement, const uint8_t *bytes, size_t count) {
    Section *section = as->sections.current;
    if (section->kind == SECTION_CONTROL) {
        module_add_text(as->module, section->item, section->origin + section->location, bytes,
                        count);
    }
    if (as->statements->is_listed) {
        encoded_set_location(&as->encoded, statement);
        buffer_add(&as->encoded.bytes, bytes, count);
    }
    section->location += (uint32_t)count;
}

void statement_pad(Assembly *as, const Statement *statement) {
    static const uint8_t ZEROS[SECTION_ALIGNMENT] = {0};
    if (statement->padding > 0) {
        statement->section->location -= statement->padding;
        statement_emit(as, statement, ZEROS, statement->padding);
    }
}
