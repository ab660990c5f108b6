/* Numbers statements and keeps them in order. */
#include "asm360/macro/statements.h"

static uint32_t next_number(Messages *messages) {
    if (++messages->statement_number > LIMIT_STATEMENTS) {
        message_limit(messages,
                      "a program may have at most %d statements, counting those generated",
                      LIMIT_STATEMENTS);
    }
    Source *source = (Source *)messages->here.source;
    if (source->number == 0)
        source->number = messages->statement_number;
    return messages->statement_number;
}

Statement *statement_add(Statements *statements) {
    const Source *source = statements->messages->here.source;
    Statement *statement = ARENA_NEW(statements->arena, Statement);
    statement->source = source;
    statement->expansion = statements->messages->here.expansion;
    statement->operand_text = source->text + source->operand.start;
    statement->operand_length = (uint16_t)(source->operand.end - source->operand.start);
    statement->number = next_number(statements->messages);
    *(statements->last ? &statements->last->next : &statements->first) = statement;
    statements->last = statement;
    statements->messages->here.statement = statement;
    return statement;
}

void statement_list_only(Statements *statements) {
    if (statements->is_listed) {
        statement_add(statements);
        statements->messages->here.statement = NULL;
    } else {
        next_number(statements->messages);
    }
}
