/* Decides how each field of a statement is parsed, and builds the trees for parser.y. */
#include "asm360/macro/actions.h"

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "asm360/macro/parser.h"

bool model_parse(Assembler *as, Extent field, Goal goal, const Node **result) {
    Slice text = source_text(as->here.source, field);
    /* The scanner folds the case of these, and the listing must show the card as it is. */
    if (goal == GOAL_ARGUMENTS || goal == GOAL_PROTOTYPE)
        text.text = arena_copy(&as->arena, text.text, text.length);
    ModelParse parse = {.feed = feed_start(as, text, field.start),
                        .goal = goal,
                        .argument_start = field.start,
                        .variable_end = UINT32_MAX};
    model_scanner_start(as->processor.scanner, &parse);
    bool parsed = model_yyparse(as->processor.scanner, &parse) == 0 && !parse.feed.failed;
    *result = parsed ? parse.result : NULL;
    return parsed;
}

static bool parse_if_variable(Assembler *as, Extent field, const Node **result) {
    Slice text = source_text(as->here.source, field);
    return !slice_has_variable(text) || model_parse(as, field, GOAL_TEXT, result);
}

static bool parse_set(Assembler *as, const Source *source, Model *model) {
    const Operation *set = source->meaning;
    if (source->text[0] != '&') {
        message_error(as, 0, "%s needs a SET symbol, such as &A, in the first column", set->name);
        return false;
    }
    if (!model_parse(as, (Extent){0, source->name_end}, GOAL_TARGET, &model->name))
        return false;
    const Variable *variable = model->name->variable;
    if (!variable_is_set(variable) || "ABC"[variable->kind] != set->type) {
        message_error(as, 0, "%s was not declared by LCL%c or GBL%c, so %s cannot set it",
                      variable->name->text, set->type, set->type, set->name);
        return false;
    }
    return model_parse(as, source->operand, set->type == 'C' ? GOAL_STRING : GOAL_NUMBER,
                       &model->operand);
}

static bool parse_branch(Assembler *as, const Source *source, Model *model) {
    if (!model_parse(as, source->operand, GOAL_BRANCH, &model->operand))
        return false;
    bool is_conditional = source->meaning->role == ROLE_AIF;
    if (is_conditional == (model->operand->left != NULL))
        return true;
    message_error(as, source->operand.start, "write %s",
                  is_conditional ? "AIF (condition).NAME" : "AGO .NAME");
    return false;
}

/* The name of a call is one of its operands, so it is a tree even if it is plain. */
static bool parse_call(Assembler *as, const Source *source, Model *model) {
    bool ok = true;
    if (source->name_end > 0 && source->text[0] != '.')
        ok = model_parse(as, (Extent){0, source->name_end}, GOAL_ARGUMENTS, &model->name);
    if (source->operand.start < source->operand.end)
        ok &= model_parse(as, source->operand, GOAL_ARGUMENTS, &model->operand);
    return ok;
}

static bool parse_fields(Assembler *as, const Source *source, Model *model) {
    Role role = source->meaning          ? source->meaning->role
                : source->operation_name ? ROLE_CALL
                                         : ROLE_ASSEMBLE;
    switch (role) {
    case ROLE_SET: return parse_set(as, source, model);
    case ROLE_AGO:
    case ROLE_AIF: return parse_branch(as, source, model);
    case ROLE_ACTR: return model_parse(as, source->operand, GOAL_NUMBER, &model->operand);
    case ROLE_CALL: return parse_call(as, source, model);
    case ROLE_ASSEMBLE:
    case ROLE_END:
        return parse_if_variable(as, (Extent){0, source->name_end}, &model->name) &&
               parse_if_variable(as, source->operation, &model->operation) &&
               parse_if_variable(as, source->operand, &model->operand);
    default: return true;
    }
}

Model *model_of(Assembler *as) {
    Source *source = (Source *)as->here.source;
    if (!source->model) {
        source->model = ARENA_NEW(&as->arena, Model);
        source->model->faulty = source->faulty || !parse_fields(as, source, source->model);
    }
    return source->model;
}

Identifier *model_variable_name(ModelParse *parse, uint32_t trim) {
    Assembler *as = parse->feed.as;
    Slice name = feed_text(&parse->feed, parse->feed.token);
    name.length -= trim;
    if (name.text[0] != '&')
        name = (Slice){arena_printf(&as->scratch, "&%.*s", SLICE_ARGUMENTS(name)), name.length + 1};
    return identifier_of(as, name);
}

const Variable *model_find_variable(ModelParse *parse, uint32_t trim) {
    static const Variable STAND_IN = {.kind = VARIABLE_POSITIONAL};
    Assembler *as = parse->feed.as;
    const Identifier *name = model_variable_name(parse, trim);
    const Variable *variable = scope_variable(as->processor.scope, name);
    bool is_first_error = !parse->feed.failed;
    if (!variable) {
        feed_error(&parse->feed, parse->feed.token.start, "%s is not declared", name->text);
        if (is_first_error && !message_suggest(as, name, scope_knows))
            message_remedy(as, "declare it with LCLA, LCLB or LCLC, or write && for one ampersand");
        if (is_first_error && parse->goal == GOAL_TARGET)
            later_advise(as);
    } else if (variable->kind >= VARIABLE_SYSLIST && variable->kind <= VARIABLE_SYSECT &&
               !as->processor.scope->name) {
        feed_error(&parse->feed, parse->feed.token.start, "%s exists only in a macro", name->text);
    }
    return variable ? variable : &STAND_IN;
}

void model_fold(ModelParse *parse) {
    Slice token = feed_text(&parse->feed, parse->feed.token);
    for (char *c = (char *)token.text; c < token.text + token.length; c++)
        *c = character_upper(*c);
}

void model_unclosed(ModelParse *parse) {
    feed_error(&parse->feed, parse->feed.base, "a string in these operands has no closing quote");
}

static void set_height(ModelParse *parse, Node *node, uint32_t below) {
    node->height = (uint16_t)(below + 1);
    if (below >= LIMIT_EXPRESSION_DEPTH)
        feed_too_deep(&parse->feed);
}

Node *model_node(ModelParse *parse, Extent where, NodeKind kind, Node *left, Node *right) {
    Node *node = ARENA_NEW(&parse->feed.as->arena, Node);
    node->kind = kind;
    node->at = (uint16_t)where.start;
    node->left = left;
    node->right = right;
    set_height(parse, node, MAX(left ? left->height : 0U, right ? right->height : 0U));
    return node;
}

Node *model_text(ModelParse *parse, Extent where) {
    Node *node = model_node(parse, where, NODE_TEXT, NULL, NULL);
    node->text = feed_text(&parse->feed, where);
    return node;
}

static Node *numbered(Node *node, int32_t number) {
    node->number = number;
    return node;
}

Node *model_number(ModelParse *parse, Extent where, int32_t number) {
    return numbered(model_node(parse, where, NODE_NUMBER, NULL, NULL), number);
}

Node *model_variable(ModelParse *parse, Extent where, const Variable *variable, Node *first,
                     Node *second) {
    if (second && variable->kind != VARIABLE_SYSLIST)
        feed_error(&parse->feed, second->at, "only &SYSLIST can have two subscripts");
    Node *node = model_node(parse, where, NODE_VARIABLE, first, second);
    node->variable = variable;
    return node;
}

void model_check_undimensioned(ModelParse *parse, const Variable *variable) {
    Assembler *as = parse->feed.as;
    if (!variable || !variable_is_set(variable) || parse->feed.failed)
        return;
    message_warn(as, WARNING_SUBSCRIPT, parse->feed.token.end,
                 "%s has no dimension, so this parenthesis is taken as text", variable->name->text);
    message_remedy(as, "put a period between them, as in %s.(", variable->name->text);
}

Node *model_named(ModelParse *parse, Extent where, NodeKind kind, Identifier *name, Node *left) {
    Node *node = model_node(parse, where, kind, left, NULL);
    node->name = name;
    return node;
}

Node *model_group(ModelParse *parse, Extent where, NodeKind kind, Identifier *name, NodeList list) {
    Node *node = model_named(parse, where, kind, name, list.first);
    set_height(parse, node, list.height);
    return node;
}

Node *model_relation(ModelParse *parse, NodeKind kind, Node *left, int32_t outcomes, Node *right) {
    return numbered(model_node(parse, (Extent){left->at, right->at}, kind, left, right), outcomes);
}

Node *model_attribute(ModelParse *parse, Extent where, Identifier *symbol, Node *variable) {
    char letter = character_upper(feed_text(&parse->feed, where).text[0]);
    NodeKind kind = letter == 'T' ? NODE_TYPE : NODE_ATTRIBUTE;
    return numbered(model_named(parse, where, kind, symbol, variable), letter);
}

Node *model_substring(ModelParse *parse, Extent where, Node *string, Node *start, Node *length) {
    start->next = length;
    start->height = MAX(start->height, length->height);
    return model_node(parse, where, NODE_SUBSTRING, string, start);
}

Node *model_array(ModelParse *parse, Extent where, Identifier *name, int32_t dimension) {
    if (dimension < 1 || dimension > LIMIT_DIMENSION)
        feed_error(&parse->feed, where.start, "an array may have from 1 to %d elements",
                   LIMIT_DIMENSION);
    return numbered(model_named(parse, where, NODE_DECLARED, name, NULL), dimension);
}

NodeList model_append(NodeList list, Node *node) {
    Node *last = list.last;
    if (!last)
        return (NodeList){node, node, node->height};
    if (last->kind == NODE_TEXT && node->kind == NODE_TEXT &&
        last->text.text + last->text.length == node->text.text) {
        last->text.length += node->text.length;
        return list;
    }
    last->next = node;
    return (NodeList){list.first, node, MAX(list.height, node->height)};
}

void model_accept(ModelParse *parse, Node *result) {
    parse->result = result;
}
