/* The entry header: modules, decks and libraries in memory give a module, a map and messages. */
#include <criterion/criterion.h>
#include <string.h>

#include "lib/base/bytes.h"
#include "lib/media/codepage.h"
#include "lib/object/program.h"
#include "linker/link360.h"

enum { ORIGIN = 0x2000, LENGTH = 8 };

/* A section that starts with the address of `callee`, or with zeros if that is NULL. */
static Module section(const char *name, const char *callee) {
    Module module = {0};
    ItemIndex own = module_add_item(&module, (EsdItem){name, ESD_SD, .length = LENGTH});
    module_add_text(&module, own, 0, (uint8_t[LENGTH]){0}, LENGTH);
    module_add_span(&module, (SourceSpan){own, 0, LENGTH, module_add_file(&module, "main.asm"), 7,
                                          CONTENT_DATA});
    if (callee) {
        ItemIndex target = module_add_item(&module, (EsdItem){callee, .type = ESD_ER});
        module_add_relocation(&module, (Relocation){own, 0, target, RELOCATION_V, .length = 4});
    }
    return module;
}

static Buffer deck_of(Module module) {
    Buffer deck = {0};
    cr_assert(module_write_deck(&module, &deck, &(Diag){0}));
    module_free(&module);
    return deck;
}

/* Checks that the objects link without a message, and that MAIN then points to SUB, just after it.
 */
static void check_link(const Link360Object *objects, size_t count, Link360Options options,
                       size_t files_read) {
    DiagLog log = {0};
    Diag diag = {.log = &log, .errors = 1}; /* an earlier error is none of the link's */
    options.origin = (Link360Origin){true, ORIGIN};
    options.wants_map = true;
    Link360Result result;
    Program program;
    cr_assert(link360_link(&result, objects, count, &options, &diag));
    cr_expect(log.messages.count == 0 && diag.errors == 1);
    cr_assert(program_from_module(&program, &result.module, &diag));
    cr_expect_eq(program.low, ORIGIN);
    cr_expect_eq(load_be(program.storage, 4), ORIGIN + LENGTH);
    cr_expect(strstr(buffer_text(&result.map), "SUB        002008  000008  SD"));
    cr_expect_eq(result.files.all.count, files_read);
    program_free(&program);
    link360_result_free(&result);
    diag_log_free(&log);
}

Test(entry, links_a_module_with_the_bytes_of_a_deck) {
    Module caller = section("MAIN", "SUB");
    Buffer deck = deck_of(section("SUB", NULL));
    Link360Object objects[] = {{"main", .module = &caller},
                               {"sub.obj", .bytes = deck.bytes, .size = deck.size}};
    check_link(objects, COUNT_OF(objects), (Link360Options){0}, 1);
    buffer_free(&deck);
    module_free(&caller);
}

Test(entry, finds_a_library_and_an_include_in_memory) {
    Module caller = section("MAIN", "SUB");
    Buffer deck = deck_of(section("SUB", NULL));
    MemoryFiles files = memory_files(&(MemoryFile){"lib/sub.obj", deck.bytes, deck.size}, 1);
    Link360Object object = {"main", .module = &caller};
    check_link(
        &object, 1,
        (Link360Options){.files = &files.system, .libraries = {(const char *[]){"lib"}, 1, 1}}, 1);

    static const char STATEMENT[] = " INCLUDE LIB(SUB)";
    uint8_t card[OBJECT_CARD_SIZE];
    memset(card, EBCDIC_BLANK, sizeof card);
    codepage_to_ebcdic(CODEPAGE_037, card, (const uint8_t *)STATEMENT, strlen(STATEMENT));
    module_add_card(&caller, card, false);
    check_link(&object, 1, (Link360Options){.files = &files.system}, 1);
    buffer_free(&deck);
    module_free(&caller);
}

Test(entry, reports_an_undefined_name_at_its_source_line) {
    Module caller = section("MAIN", "MAIM");
    DiagLog log = {0};
    Link360Result result;
    cr_assert_not(link360_link(&result, &(Link360Object){"main.obj", .module = &caller}, 1,
                               &(Link360Options){0}, &(Diag){.log = &log}));
    link360_result_free(&result);
    module_free(&caller);
    cr_assert_eq(log.messages.count, 1);
    const DiagMessage *message = log.messages.items;
    cr_expect_eq(message->severity, SEVERITY_ERROR);
    cr_expect_str_eq(message->text,
                     "undefined symbol MAIM, to which MAIN in main.obj refers at 000000");
    cr_expect_str_eq(message->place.file, "main.asm");
    cr_expect_eq(message->place.line, 7);
    cr_expect(strstr(message->remedy, "did you mean MAIN?"));
    diag_log_free(&log);
}
