/* Writes the outcomes of tests. Names and messages are users' text, and are escaped for each form.
 */
#include "driver/test/report.h"

#include <string.h>

#include "lib/base/diag.h"
#include "lib/base/utf8.h"

enum { FIRST_NONCHARACTER = 0xFFFE, LAST_NONCHARACTER = 0xFFFF };

size_t report_failures(const Outcomes *outcomes) {
    size_t failures = 0;
    VECTOR_EACH (outcome, outcomes)
        failures += !outcome->passed;
    return failures;
}

void report_for_people(const Outcome *outcome, Buffer *out) {
    buffer_add_text(out, outcome->passed ? "ok   " : "FAIL ");
    diag_add_visible(out, outcome->path, strlen(outcome->path));
    buffer_add_byte(out, '\n');
    buffer_add(out, outcome->details.bytes, outcome->details.size);
}

void report_tap(const Outcomes *outcomes, Buffer *out) {
    buffer_printf(out, "TAP version 13\n1..%zu\n", outcomes->count);
    for (size_t number = 1; number <= outcomes->count; number++) {
        const Outcome *outcome = &outcomes->items[number - 1];
        buffer_printf(out, "%s %zu - ", outcome->passed ? "ok" : "not ok", number);
        for (const char *at = outcome->path; *at; at++) {
            if (*at == '#' || *at == '\\')
                buffer_add_byte(out, '\\');
            buffer_add_byte(out, (uint8_t)*at < ' ' ? ' ' : (uint8_t)*at);
        }
        buffer_add_byte(out, '\n');
        for (size_t i = 0; i < outcome->details.size; i++) {
            if (out->bytes[out->size - 1] == '\n')
                buffer_add_text(out, "# ");
            buffer_add_byte(out, outcome->details.bytes[i]);
        }
    }
}

/* A character that XML 1.0 cannot hold becomes a question mark. */
static void add_xml(Buffer *out, const void *text, size_t size) {
    for (size_t at = 0; at < size;) {
        uint32_t character = 0;
        size_t length = utf8_decode((const uint8_t *)text + at, size - at, &character);
        bool control = character < ' ' && character != '\n' && character != '\t';
        if (control || character == FIRST_NONCHARACTER || character == LAST_NONCHARACTER)
            buffer_add_byte(out, '?');
        else if (character == '<' || character == '>' || character == '&' || character == '"')
            buffer_printf(out, "&#%u;", character);
        else
            utf8_add(out, character);
        at += MAX(length, 1);
    }
}

static void add_test_case(const Outcome *outcome, Buffer *out) {
    buffer_add_text(out, "  <testcase classname=\"multipunch\" name=\"");
    add_xml(out, outcome->path, strlen(outcome->path));
    buffer_printf(out, "\" time=\"%.3f\"%s>\n", outcome->seconds, outcome->passed ? "/" : "");
    if (outcome->passed)
        return;
    const Buffer *details = &outcome->details;
    size_t first_line = 0;
    while (first_line < details->size && details->bytes[first_line] != '\n')
        first_line++;
    buffer_add_text(out, "    <failure message=\"");
    add_xml(out, details->bytes, first_line);
    buffer_add_text(out, "\">");
    add_xml(out, details->bytes, details->size);
    buffer_add_text(out, "</failure>\n  </testcase>\n");
}

void report_junit(const Outcomes *outcomes, Buffer *out) {
    double seconds = 0;
    VECTOR_EACH (outcome, outcomes)
        seconds += outcome->seconds;
    buffer_printf(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
        "<testsuite name=\"multipunch\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" time=\"%.3f\">\n",
        outcomes->count, report_failures(outcomes), seconds);
    VECTOR_EACH (outcome, outcomes)
        add_test_case(outcome, out);
    buffer_add_text(out, "</testsuite>\n</testsuites>\n");
}
