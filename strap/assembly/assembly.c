/* Runs the stages of an assembly in turn. */
#include "strap/assembly/assembly.h"

#include "strap/assembly/encode.h"
#include "strap/assembly/resolve.h"
#include "strap/assembly/symbols.h"
#include "strap/language/system_symbols.h"
#include "strap/report/messages.h"
#include "strap/syntax/parse.h"

bool assembly_run(Assembly *assembly, const Channels *channels, Diag *diag) {
    system_symbols_add(assembly, channels);
    read_program(assembly);
    symbols_match_tails(assembly);
    symbols_settle_numerals(assembly);
    resolve_program(assembly);
    encode_program(assembly);
    marks_report(assembly, diag);
    return assembly->error_count == 0 && !assembly->has_fatal_warning;
}

void assembly_free(Assembly *assembly) {
    text_free(&assembly->source);
    arena_free(&assembly->arena);
    arena_free(&assembly->statement_arena);
    VECTOR_FREE(&assembly->numerals);
    names_free(&assembly->symbols);
    VECTOR_FREE(&assembly->items);
    VECTOR_FREE(&assembly->stack);
    VECTOR_FREE(&assembly->messages);
}
