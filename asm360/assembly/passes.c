/* What the two passes do for every statement, and the table that leads to the rest. */
#include "asm360/assembly/passes.h"

#include <string.h>

#include "asm360/assembly/directives.h"
#include "asm360/assembly/instruction.h"
#include "asm360/report/later.h"
#include "asm360/source/symbol_name.h"

static const struct {
    Handler *layout; /* in the first pass; may be NULL */
    Handler *encode; /* in the second pass; may be NULL */
} HANDLERS[OP_COUNT] = {
    [OP_INSTRUCTION] = {instruction_layout, instruction_encode},
    [OP_LITERAL] = {NULL, literal_encode},
    [OP_START] = {start_layout, show_location},
    [OP_CSECT] = {csect_layout, show_location},
    [OP_DSECT] = {dsect_layout, show_location},
    [OP_COM] = {com_layout, show_location},
    [OP_DXD] = {dxd_layout, NULL},
    [OP_ENTRY] = {entry_layout, NULL},
    [OP_EXTRN] = {extrn_layout, NULL},
    [OP_WXTRN] = {wxtrn_layout, NULL},
    [OP_END] = {NULL, end_encode},
    [OP_DC] = {dc_layout, dc_encode},
    [OP_DS] = {ds_layout, ds_encode},
    [OP_CCW] = {ccw_layout, ccw_assemble},
    [OP_CXD] = {cxd_layout, cxd_encode},
    [OP_CNOP] = {cnop_layout, cnop_encode},
    [OP_ORG] = {org_layout, org_encode},
    [OP_LTORG] = {ltorg_layout, show_location},
    [OP_EQU] = {equ_layout, equ_encode},
    [OP_USING] = {NULL, using_encode},
    [OP_DROP] = {drop_layout, drop_encode},
    [OP_PUSH] = {NULL, push_encode},
    [OP_POP] = {NULL, pop_encode},
    [OP_PRINT] = {NULL, print_encode},
    [OP_TITLE] = {title_layout, title_encode},
    [OP_EJECT] = {NULL, eject_encode},
    [OP_SPACE] = {NULL, space_encode},
    [OP_MNOTE] = {mnote_layout, NULL},
    [OP_PUNCH] = {NULL, punch_encode},
    [OP_REPRO] = {NULL, repro_encode},
    [OP_MODE] = {mode_layout, NULL},
};

static void check_label(Messages *messages, Statement *statement) {
    const Operation *operation = statement->operation;
    const Identifier *label = statement->label;
    if (!label && operation->label == LABEL_REQUIRED) {
        message_error(messages, 0, "%s needs a name, starting in the first column",
                      operation->name);
    } else if (label && (operation->label == LABEL_NONE ||
                         (operation->label == LABEL_LATER &&
                          !later_use(messages, 0, "a name on USING or DROP")))) {
        message_error(messages, 0, "%s cannot have a name", operation->name);
        message_remedy(messages, "to name this place, write %s EQU * on a line of its own",
                       label->text);
        if (operation->label == LABEL_LATER)
            later_advise(messages);
        statement->label = NULL;
    } else if (label && operation->label != LABEL_TEXT &&
               !symbol_name_check(messages, (Slice){label->text, label->length}, 0)) {
        statement->label = NULL;
    }
}

/* In the later language, an EQU that has no use for the location counter begins no section. */
static bool is_free_equate(const Dialect *dialect, const Statement *statement) {
    return dialect->is_later && statement->operation->id == OP_EQU &&
           !memchr(statement->operand_text, '*', statement->operand_length);
}

void first_pass_take(Assembly *as, Statement *statement) {
    const Operation *operation = statement->operation;
    check_label(as->messages, statement);
    if (operation->starts_code && !as->sections.current && !is_free_equate(as->dialect, statement))
        section_start_unnamed(&as->sections);
    statement->section = as->sections.current;
    statement->offset = statement->section ? statement->section->location : 0;
    if (HANDLERS[operation->id].layout)
        HANDLERS[operation->id].layout(as, statement);
}

/* A generated statement counts as the line of the call, which is where its author will look. */
static void add_span(Module *module, const Statement *statement) {
    const Operation *operation = statement->operation;
    const Section *section = statement->section;
    if (!section || section->kind != SECTION_CONTROL || operation->id == OP_ORG)
        return;
    const Source *source = source_in_open_code(statement->source, statement->expansion);
    Content content = operation->type == 'I' ? CONTENT_INSTRUCTION : CONTENT_DATA;
    module_add_span(module, (SourceSpan){
                                .section = section->item,
                                .address = section->origin + statement->offset,
                                .length = statement->size,
                                .file = source->file->index,
                                .line = source->line + 1,
                                .content = operation->type == 'W' ? CONTENT_CCW : content,
                            });
}

void second_pass_begin(Assembly *as) {
    section_place_all(&as->sections);
    symbol_report_early_uses(&as->symbols);
    as->symbols.are_complete = true;
    as->context.arena = &as->scratch;
    as->sections.current = NULL;
}

const Encoded *second_pass_take(Assembly *as, Statement *statement) {
    const Operation *operation = statement->operation;
    if (as->statements->is_listed) {
        as->encoded = (Encoded){.bytes = as->encoded.bytes};
        as->encoded.bytes.size = 0;
    }
    as->messages->here = here_of(statement);
    if (statement->section) {
        as->sections.current = statement->section;
        statement->section->location = statement->offset;
    }
    if (operation && HANDLERS[operation->id].encode) {
        arena_reset(&as->scratch);
        HANDLERS[operation->id].encode(as, statement);
    }
    if (operation && statement->size > 0 && as->wants_spans)
        add_span(as->module, statement);
    as->encoded.print = as->print;
    return &as->encoded;
}
