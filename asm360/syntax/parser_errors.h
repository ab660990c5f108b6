/* The two functions through which a Bison parser reports. They use the parser's private names,
 * so each grammar defines them after its rules, for a state that has a `feed`. */
#pragma once

#define FEED_DEFINE_REPORTS(stack_overflow, State)                                                 \
    static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, State *state) {   \
        yysymbol_kind_t kinds[FEED_MOST_EXPECTED];                                                 \
        const char *names[FEED_MOST_EXPECTED];                                                     \
        int count = yypcontext_expected_tokens(context, kinds, FEED_MOST_EXPECTED);                \
        for (int i = 0; i < count; i++) {                                                          \
            names[i] = yysymbol_name(kinds[i]);                                                    \
        }                                                                                          \
        (void)scanner;                                                                             \
        feed_unexpected(&state->feed, names, count > 0 ? (size_t)count : 0);                       \
        return 0;                                                                                  \
    }                                                                                              \
                                                                                                   \
    static void stack_overflow(const Extent *where, void *scanner, State *state,                   \
                               const char *text) {                                                 \
        (void)where;                                                                               \
        (void)scanner;                                                                             \
        (void)text;                                                                                \
        feed_too_deep(&state->feed);                                                               \
    }
