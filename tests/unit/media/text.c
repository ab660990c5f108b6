/* The text reader and the code pages, with iconv as the judge. */
#include <criterion/criterion.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

#include "lib/media/text.h"

static Buffer recode(const char *to, const char *from, const void *text, size_t size) {
    Buffer result = {0};
    iconv_t converter = iconv_open(to, from);
    cr_assert_neq((intptr_t)converter, -1, "iconv lacks %s or %s", to, from);
    size_t room = 4 * size;
    char *in = (char *)text, *out = (char *)buffer_extend(&result, room);
    iconv(converter, &in, &size, &out, &room);
    iconv_close(converter);
    cr_assert_eq(size, 0);
    result.size -= room;
    return result;
}

/* Reads the bytes, and gives the lines joined by bars, or the messages. */
static Buffer read_lines(const void *bytes, size_t size) {
    Buffer result = {0};
    Diag diag = {.capture = &result};
    TextFile file;
    if (text_decode(&file, "f", bytes, size, (TextOptions){0}, &diag))
        for (uint32_t line = 1; line <= file.lines.count; line++)
            if (text_check_card_codes(&file, line, 1, UINT32_MAX, &diag))
                buffer_printf(&result, "%s|", file.lines.items[line - 1].columns);
    text_free(&file);
    return result;
}

static void reads_as(const char *encoding, const char *utf8, const char *expected) {
    Buffer bytes = recode(encoding, "UTF-8", utf8, strlen(utf8));
    Buffer lines = read_lines(bytes.bytes, bytes.size);
    cr_assert_str_eq(buffer_text(&lines), expected, "%s gave %s", encoding, buffer_text(&lines));
    buffer_free(&bytes);
    buffer_free(&lines);
}

static void is_refused(const void *bytes, size_t size, const char *message) {
    Buffer said = read_lines(bytes, size);
    cr_assert(strstr(buffer_text(&said), message), "%s", buffer_text(&said));
    buffer_free(&said);
}

Test(codepage, tables_agree_with_iconv) {
    uint8_t all[256];
    for (size_t i = 0; i < sizeof all; i++)
        all[i] = (uint8_t)i;
    for (size_t page = 0; page < COUNT_OF(CODEPAGES); page++) {
        char name[16];
        snprintf(name, sizeof name, "IBM%s", CODEPAGES[page].name);
        Buffer latin1 = recode("ISO-8859-1", name, all, sizeof all),
               ebcdic = recode(name, "ISO-8859-1", all, sizeof all);
        cr_assert_arr_eq(CODEPAGES[page].to_latin1, latin1.bytes, sizeof all);
        cr_assert_arr_eq(CODEPAGES[page].to_ebcdic, ebcdic.bytes, sizeof all);
        buffer_free(&latin1);
        buffer_free(&ebcdic);
    }
}

Test(text, every_encoding_gives_the_same_lines) {
    const char *encodings[] = {"UTF-8",      "UTF-16",       "UTF-16LE", "UTF-16BE",
                               "ISO-8859-1", "WINDOWS-1252", "IBM037"};
    for (size_t i = 0; i < COUNT_OF(encodings); i++)
        reads_as(encodings[i], "NOT DC C'¬ ¢'\n\n END\n", "NOT DC C'\xAC \xA2'|| END|");
    reads_as("UTF-8", "\uFEFFA\n", "A|");
}

Test(text, every_line_end_gives_the_same_lines) {
    const char *files[] = {"A\n\nB\n",         "A\r\n\r\nB\r\n", "A\r\rB\r",
                           "A\n\nB",           "A\n\nB\n\x1A",   "A\n\nB\x1A\x1A",
                           "A\n\nB\n\x1A\r\n", "A\n\f\n\fB\n",   "A\r\r\n\r\r\nB\r\r\n"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        reads_as("UTF-8", files[i], "A||B|");
}

Test(text, raw_bytes_in_a_constant_are_latin1) {
    reads_as("ISO-8859-1", "TABLE    DC    C'\x01\xC2\x91\xC3\x9C\xC2\xAC'\n",
             "TABLE    DC    C'\x01\x91\xDC\xAC'|");
}

Test(text, card_images_are_lines) {
    char cards[161];
    snprintf(cards, sizeof cards, "%-80s%-72s%s", "A", " END", "00000020");
    char expected[84];
    snprintf(expected, sizeof expected, "A|%s|", cards + 80);
    reads_as("IBM037", cards, expected);

    Buffer cut = recode("IBM037", "UTF-8", cards, 100);
    is_refused(cut.bytes, cut.size,
               "f:2: error: the file is cut short: its last EBCDIC card has 20 of 80 bytes");
    buffer_free(&cut);
}

Test(text, doubtful_files_name_place_and_cause) {
    const char *quote = "A\n DC C\x91X\x92\n", *mixed = "\xC2\xAC\r\nAB\xAC\n", *greek = "Ω\n";
    is_refused(quote, strlen(quote), "f:2:6: error: ‘ (U+2018) is a typographic quote");
    is_refused(mixed, strlen(mixed), "f:2:3: error: byte AC is not valid UTF-8");
    is_refused(greek, strlen(greek),
               "f:1:1: error: Ω (U+03A9) is a character that has no card code");
    is_refused("\177ELF\1\2\1\0\0\0\0\0", 12, "an ELF file");
    is_refused("\1\2\3\4\1\2\1\0\0\0\0\0", 12, "binary file");
}
