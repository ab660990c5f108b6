/* Parses statements for the macro processor. */
#pragma once

#include "asm360/macro/actions.h"

typedef struct {
    Parser fields;
    Arena *arena; /* for the trees */
} ModelParser;

/* A parser of the macro language, which is to be released. */
ModelParser model_parser_new(Messages *messages, Identifiers *names, const Dialect *dialect,
                             Arena *arena);
void model_parser_free(ModelParser *parser);

/* Parses a field of the current statement with the variables of `scope`. False after an error. */
bool model_parse(const ModelParser *parser, const Macro *scope, Extent field, Goal goal,
                 const Node **result);

/* The parsed form of the current statement, which is made when it is first needed. */
Model *model_of(const ModelParser *parser, const Macro *scope);
