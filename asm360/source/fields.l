/* Finds the fields of a statement: name, operation, operands and remarks, parted by blanks.
 * Where the operands end depends on the operation, so they are asked for separately. */
%option reentrant prefix="fields_yy"
%option noyywrap nounput noinput never-interactive nodefault 8bit full case-insensitive
%option extra-type="Fields *"

%{
#include "asm360/language/characters.h"
#include "asm360/source/fields.h"
#include "asm360/source/scanning.h"

#define YY_USER_ACTION yyextra->token = (Extent){yyextra->token.end, yyextra->token.end + yyleng};
#define YY_DECL static void scan_field(yyscan_t yyscanner)
#define yyterminate() return

static bool is_attribute(const Fields *fields, const char *letters);
%}

/* A field is scanned together with the blank, or the newline, that ends it. */
%x WORD OPERANDS CONDITION STRING

%%

<WORD>[^ \n]*(" "+|\n)      { return; }

<OPERANDS>[^ '\n]*[ \n]     { return; }
<OPERANDS>[^ '\n]*'         { if (!is_attribute(yyextra, "L")) BEGIN(STRING); }

<CONDITION>[^ '()\n]*"("    { yyextra->depth++; }
<CONDITION>[^ '()\n]*")"    { yyextra->depth--; }
<CONDITION>[^ '()\n]*" "    { if (yyextra->depth <= 0) return; }
<CONDITION>[^ '()\n]*'      { if (!is_attribute(yyextra, "IKLNST")) BEGIN(STRING); }
<CONDITION>[^ '()\n]*\n     { return; }

<STRING>[^'\n]*'            { BEGIN(yyextra->is_condition ? CONDITION : OPERANDS); }
<STRING>[^'\n]*\n           { return; }

<*>.|\n                     { }

%%

/* Whether the quote just scanned follows an attribute's letter and precedes its subject. */
static bool is_attribute(const Fields *fields, const char *letters) {
    uint32_t length = fields->token.end - fields->token.start;
    if (length < 2 || fields->token.end == fields->text.length)
        return false;
    const char *quote = fields->text.text + fields->token.end - 1;
    char before = length > 2 ? quote[-2] : ' ';
    return (character_is_letter(quote[1]) || quote[1] == '_' || quote[1] == '&' ||
            quote[1] == '*' || (quote[1] == '(' && character_upper(quote[-1]) == 'L')) &&
           character_is_letter(quote[-1]) && strchr(letters, character_upper(quote[-1])) &&
           !character_is_letter(before) && !character_is_digit(before) && before != '&';
}

/* Scans one field. Past the end of the statement, every field is empty. */
static Extent scan(Fields *fields, int condition) {
    struct yyguts_t *yyg = fields->scanner;
    uint32_t limit = fields->text.length;
    Extent field = {fields->token.end, limit};
    if (field.start >= limit)
        return (Extent){limit, limit};
    BEGIN(condition);
    scan_field(fields->scanner);
    if (fields->token.end > limit)
        return field;
    const char *blank = memchr(yytext, ' ', (size_t)yyleng);
    field.end = fields->token.start + (uint32_t)(blank - yytext);
    return field;
}

SCANNING_DEFINE_NEW_AND_FREE(fields_scanner_new, fields_scanner_free)

void fields_start(Fields *fields, Slice text, uint32_t from) {
    struct yyguts_t *yyg = fields->scanner;
    yyextra = fields;
    fields->text = text;
    fields->token = (Extent){from, from};
    Slice rest = {text.text + from, text.length - from};
    SCANNING_LOAD(rest);
}

Extent fields_word(Fields *fields) {
    return scan(fields, WORD);
}

Extent fields_operands(Fields *fields, FieldKind kind) {
    fields->depth = 0;
    fields->is_condition = kind == FIELD_CONDITION;
    return scan(fields, fields->is_condition ? CONDITION : OPERANDS);
}
