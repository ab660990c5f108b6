/* Releases a program. */
#include "strap/language/program.h"

void source_program_free(SourceProgram *program) {
    text_free(&program->source);
    names_free(&program->mnemonics);
    names_free(&program->symbols);
    VECTOR_FREE(&program->numerals);
    arena_free(&program->arena);
    arena_free(&program->statement_arena);
}
