/* The tokens of the macro language. Text, strings and the operands of a call all hold variable
 * symbols, whose subscripts are expressions, so the start conditions are kept on a stack. */
%option reentrant bison-bridge bison-locations prefix="model_yy" stack noyy_top_state
%option noyywrap nounput noinput never-interactive nodefault 8bit full case-insensitive
%option extra-type="ModelParse *"

%{
#include "asm360/macro/parser.h"
#include "asm360/report/later.h"
#include "asm360/source/scanning.h"

#define FEED (&yyextra->feed)
#define YYSTYPE MODEL_YYSTYPE
#define YYLTYPE MODEL_YYLTYPE
#define YY_USER_ACTION *yylloc = feed_advance(FEED, (size_t)yyleng);

/* Gives the token's last character back. */
#define GIVE_BACK() do { yyless(yyleng - 1); yylloc->end = --FEED->token.end; } while (0)
#define RELATION(outcomes) do { yylval->number = (outcomes); return MODEL_RELATION; } while (0)

static int first_token(yyscan_t scanner);
static bool allows_underscore(yyscan_t scanner);
static bool cut_at_underscore(yyscan_t scanner);
static bool variable(yyscan_t scanner, uint32_t trim);
static int close_parenthesis(yyscan_t scanner);
static int punctuation(yyscan_t scanner);
%}

/* INITIAL is for expressions. */
%x TEXT STRING ARGUMENTS PROTOTYPE QUOTED DECLARATIONS

letter    [A-Z$#@]
symbol    {letter}[A-Z0-9$#@_]*
variable  "&"{symbol}

%%

%{
    if (!yyextra->started) {
        return first_token(yyscanner);
    }
%}

<INITIAL,TEXT,STRING,ARGUMENTS,QUOTED>{
    {variable}      { cut_at_underscore(yyscanner); variable(yyscanner, 0); return MODEL_VARIABLE; }
    {variable}"("   {
                        if (cut_at_underscore(yyscanner)) {
                            variable(yyscanner, 0);
                            return MODEL_VARIABLE;
                        }
                        if (variable(yyscanner, 1)) return MODEL_SUBSCRIPTED;
                        GIVE_BACK();
                        model_check_undimensioned(yyextra, yylval->variable);
                        return MODEL_VARIABLE;
                    }
}
<TEXT,STRING,ARGUMENTS,PROTOTYPE,QUOTED>{
    "&&"|"&"        { return MODEL_TEXT; }
    "."             { if (yylloc->start != yyextra->variable_end) return MODEL_TEXT; }
}
<TEXT>[^&.\n][^&\n]*            |
<STRING,QUOTED>[^&.'\n][^&'\n]* |
<QUOTED>''                      { return MODEL_TEXT; }
<STRING>''                      { yylloc->end--; return MODEL_TEXT; }
<STRING>'                       { yy_pop_state(yyscanner); return MODEL_CLOSE_QUOTE; }
<QUOTED>'                       { yy_pop_state(yyscanner); return MODEL_TEXT; }
<QUOTED,STRING>\n               { model_unclosed(yyextra); return MODEL_YYEOF; }

<ARGUMENTS>{symbol}"="  {
                        model_fold(yyextra);
                        if (yylloc->start != yyextra->argument_start) return MODEL_TEXT;
                        if (!allows_underscore(yyscanner)) return MODEL_TEXT;
                        yylval->name = model_variable_name(yyextra, 1);
                        return MODEL_KEYWORD;
                    }
<ARGUMENTS,PROTOTYPE>{
    L'{letter}|[A-Z0-9$#@]+ { model_fold(yyextra); return MODEL_TEXT; }
    L'[&*]                  { GIVE_BACK(); model_fold(yyextra); return MODEL_TEXT; }
    '                       { yy_push_state(QUOTED, yyscanner); return MODEL_TEXT; }
    [(),]                   { return punctuation(yyscanner); }
    [^\n]                   { return MODEL_TEXT; }
}

<PROTOTYPE>{variable}"="    {
                        bool is_keyword = !cut_at_underscore(yyscanner);
                        yylval->name = model_variable_name(yyextra, is_keyword ? 1 : 0);
                        return is_keyword ? MODEL_KEYWORD : MODEL_NAME;
                    }
<PROTOTYPE,DECLARATIONS>{variable} {
                        cut_at_underscore(yyscanner);
                        yylval->name = model_variable_name(yyextra, 0);
                        return MODEL_NAME;
                    }
<DECLARATIONS>[(),]         { return yytext[0]; }

<INITIAL,DECLARATIONS>[0-9]+ |
[BX]'[^'\n]*'       |
C'([^'\n]|'')*'     { yylval->number = feed_term(FEED); return MODEL_NUMBER; }
T'                  { return MODEL_TYPE_OF; }
[IKLNS]'            { return MODEL_ATTRIBUTE; }
T'{symbol}          { yylval->name = feed_name(FEED, 2); return MODEL_TYPE_OF_SYMBOL; }
[IKLNS]'{symbol}    { yylval->name = feed_name(FEED, 2); return MODEL_ATTRIBUTE_OF_SYMBOL; }
"."{symbol}         { yylval->name = feed_name(FEED, 0); return MODEL_SEQUENCE; }
".T'"               { yyless(1); yylloc->end = FEED->token.end -= 2; return '.'; }
EQ                  { RELATION(OUTCOME_EQUAL); }
NE                  { RELATION(OUTCOME_LOW | OUTCOME_HIGH); }
LT                  { RELATION(OUTCOME_LOW); }
LE                  { RELATION(OUTCOME_LOW | OUTCOME_EQUAL); }
GT                  { RELATION(OUTCOME_HIGH); }
GE                  { RELATION(OUTCOME_HIGH | OUTCOME_EQUAL); }
NOT                 { return MODEL_NOT; }
AND                 { return MODEL_AND; }
OR                  { return MODEL_OR; }
'                   { yy_push_state(STRING, yyscanner); return MODEL_OPEN_QUOTE; }
"("                 { yy_push_state(INITIAL, yyscanner); return '('; }
")"                 { return close_parenthesis(yyscanner); }
[-+*/,.]            { return yytext[0]; }
" "+                { }

<*>\n               { return MODEL_YYEOF; }
<INITIAL,DECLARATIONS>. { return MODEL_MODEL_YYUNDEF; }

%%

static int first_token(yyscan_t scanner) {
    static const struct {
        int condition, token;
    } GOALS[] = {
        [GOAL_TEXT] = {TEXT, MODEL_START_TEXT},
        [GOAL_ARGUMENTS] = {ARGUMENTS, MODEL_START_ARGUMENTS},
        [GOAL_PROTOTYPE] = {PROTOTYPE, MODEL_START_PROTOTYPE},
        [GOAL_DECLARATIONS] = {DECLARATIONS, MODEL_START_DECLARATIONS},
        [GOAL_TARGET] = {INITIAL, MODEL_START_TARGET},
        [GOAL_NUMBER] = {INITIAL, MODEL_START_NUMBER},
        [GOAL_STRING] = {INITIAL, MODEL_START_STRING},
        [GOAL_BRANCH] = {INITIAL, MODEL_START_BRANCH},
    };
    struct yyguts_t *yyg = scanner;
    yyextra->started = true;
    *yylloc = FEED->token;
    yyg->yy_start_stack_ptr = 0;
    BEGIN(GOALS[yyextra->goal].condition);
    return GOALS[yyextra->goal].token;
}

/* Whether the token has no underscore, or may have one. */
static bool allows_underscore(yyscan_t scanner) {
    struct yyguts_t *yyg = scanner;
    return !memchr(yytext, '_', (size_t)yyleng) ||
           later_use(FEED->parser->messages, yylloc->start, "a name with an underscore");
}

/* Before the later language, an underscore ended a variable symbol. True if one has. */
static bool cut_at_underscore(yyscan_t scanner) {
    struct yyguts_t *yyg = scanner;
    if (allows_underscore(scanner))
        return false;
    yyless((int)strcspn(yytext, "_"));
    yylloc->end = FEED->token.end = yylloc->start + (uint32_t)yyleng;
    return true;
}

/* Looks the variable up. True if its token's last `trim` characters open a subscript. */
static bool variable(yyscan_t scanner, uint32_t trim) {
    struct yyguts_t *yyg = scanner;
    yylval->variable = model_find_variable(yyextra, trim);
    yyextra->variable_end = yylloc->end - trim;
    if (trim == 0 || !variable_takes_subscript(yylval->variable))
        return false;
    yy_push_state(INITIAL, scanner);
    return true;
}

static int close_parenthesis(yyscan_t scanner) {
    struct yyguts_t *yyg = scanner;
    if (yyg->yy_start_stack_ptr > 0)
        yy_pop_state(scanner);
    yyextra->variable_end = yylloc->end;
    return ')';
}

static int punctuation(yyscan_t scanner) {
    struct yyguts_t *yyg = scanner;
    if (yytext[0] != ',')
        yyextra->depth += yytext[0] == '(' ? 1 : -1;
    else if (yyextra->depth == 0)
        yyextra->argument_start = yylloc->end;
    return yytext[0];
}

SCANNING_DEFINE_NEW_AND_FREE(model_scanner_new, model_scanner_free)

void model_scanner_start(void *scanner, ModelParse *parse) {
    struct yyguts_t *yyg = scanner;
    yyextra = parse;
    SCANNING_LOAD(FEED->field);
}
