/* Options, input and output that the subcommands share. */
#include "punch/host/task.h"

#include <string.h>

#include "lib/base/file.h"
#include "lib/base/number.h"
#include "lib/base/path.h"

enum { DECIMAL = 10 };

const Option DECK_OPTIONS[] = {
    {0, "from", "FORMAT", option_deck_format, offsetof(DeckOptions, format),
     "The deck's format (recognised by content)"},
    {0},
};

bool option_deck_format(void *field, const OptionValue *value) {
    if (deck_format_find(value->text, field))
        return true;
    Buffer names = {0};
    for (DeckFormat format = DECK_EBCDIC; format < DECK_FORMAT_COUNT; format++)
        buffer_printf(&names, "%s%s", format == DECK_EBCDIC ? "one of " : ", ",
                      deck_format_name(format));
    option_reject(value, buffer_text(&names));
    buffer_free(&names);
    return false;
}

bool option_card_range(void *field, const OptionValue *value) {
    const char *text = value->text;
    size_t before = strcspn(text, "-");
    const char *rest = text[before] ? text + before + 1 : text;
    uint64_t first = 0, last = 0;
    if (!number_parse(text, before, DECIMAL, &first) ||
        !number_parse(rest, strlen(rest), DECIMAL, &last) || first == 0 || last < first)
        return option_reject(value, "a card such as 3, or a range such as 3-7");
    *(CardRange *)field = (CardRange){first, last};
    return true;
}

bool card_range_resolve(CardRange *range, const Deck *deck, size_t most, const char *path,
                        Diag *diag) {
    if (range->first > deck->count) {
        diag_error(diag, IN_FILE(path), "there is no card %zu: the deck has %zu", range->first,
                   deck->count);
        return false;
    }
    range->last = range->first ? MIN(range->last, deck->count) : deck->count;
    range->first = MAX(range->first, 1);
    if (range->last - range->first < most)
        return true;
    diag_error(diag, IN_FILE(path), "%s cards pass the limit of %s for this format",
               number_grouped(range->last - range->first + 1).text, number_grouped(most).text);
    diag_remedy(diag, "pick some with --range");
    return false;
}

bool command_decode_deck(Deck *deck, const char *path, const Buffer *content,
                         const DeckOptions *options, Diag *diag) {
    if (!deck_decode(deck, path, content->bytes, content->size, options, diag))
        return false;
    if (deck->count == 0)
        diag_error(diag, IN_FILE(path), "the file is empty: it holds no cards");
    return deck->count > 0;
}

bool command_read_deck(Deck *deck, const char *path, PlannedOutput output,
                       const DeckOptions *options, Diag *diag) {
    Buffer content = {0};
    bool read = output_check(output.path, output.kind, path, diag) &&
                file_read(path, &content, diag) &&
                command_decode_deck(deck, path, &content, options, diag);
    buffer_free(&content);
    return read;
}

uint32_t command_format_of(const char *output, const char *const *suffixes, size_t count,
                           Diag *diag) {
    static const char *const PICTURES[] = {".pdf", ".svg", ".png", ".jpg", ".jpeg", ".gif", ".ps"};
    for (uint32_t i = 0; output && i < count; i++)
        if (path_has_suffix(output, suffixes[i]))
            return i;
    for (size_t i = 0; output && i < COUNT_OF(PICTURES); i++) {
        if (path_has_suffix(output, PICTURES[i])) {
            diag_usage_error(diag, IN_FILE(output), "this command makes no %s file", PICTURES[i]);
            diag_remedy(diag, "end the name in .pdf or .svg, or choose a format with -f");
        }
    }
    return 0;
}

bool command_write(const char *output, const Buffer *result, bool is_binary, Diag *diag) {
    const char *path = output ? output : "-";
    return (!is_binary || file_check_binary_output(path, diag)) && file_write(path, result, diag);
}
