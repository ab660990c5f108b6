/* Evaluates the postfix terms of a datum on a stack of rational numbers. */
#include "strap/assembly/rational.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/number.h"

/* To far more places than the 48 bits of a fraction need. */
static const char *const CONSTANTS[][2] = {
    {"$PI", "3.14159265358979323846264338327950288419716939937510"},
    {"$E", "2.71828182845904523536028747135266249775724709369995"},
    {"$M", "0.43429448190325182765112891891660508229439700580366"},
    {"$N", "0.69314718055994530941723212145817656807550013436025"},
};

static const char *constant_digits(const char *name) {
    for (size_t i = 0; i < COUNT_OF(CONSTANTS); i++)
        if (strcmp(name, CONSTANTS[i][0]) == 0)
            return CONSTANTS[i][1];
    return NULL;
}

bool rational_is_constant(const char *name) {
    return constant_digits(name) || strcmp(name, "$INF") == 0;
}

static bool refuse(Messages *messages, const Term *term, const char *why) {
    mark_error(messages, term->at, MARK_DATA, "%s", why);
    return false;
}

static bool refuse_size(Messages *messages, const Term *term) {
    mark_error(messages, term->at, MARK_DATA, "the number passes the limit of %s bits",
               number_grouped(RATIONAL_BITS_LIMIT).text);
    return false;
}

static size_t size_in_bits(const mpq_t value) {
    return MAX(mpz_sizeinbase(mpq_numref(value), 2), mpz_sizeinbase(mpq_denref(value), 2));
}

/* Reads digits with an optional point and power of ten. False if they are far too many. */
static bool read_decimal(mpq_t value, const char *text) {
    size_t length = strcspn(text, "E");
    long power = text[length] ? strtol(text + length + 1, NULL, 10) : 0;
    if (length > RATIONAL_BITS_LIMIT || power > RATIONAL_BITS_LIMIT || power < -RATIONAL_BITS_LIMIT)
        return false;
    char *digits = memory_copy(text, length);
    char *point = strchr(digits, '.');
    if (point) {
        power -= (long)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }
    mpz_set_str(mpq_numref(value), digits, 10);
    free(digits);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(power));
    if (power > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    return true;
}

static bool read_operand(Messages *messages, const Term *term, mpq_t value) {
    if (term->kind == TERM_DIGITS && term->radix != 10)
        return mpq_set_str(value, term->text, term->radix) == 0;
    if (term->kind == TERM_DIGITS)
        return read_decimal(value, term->text) || refuse_size(messages, term);
    if (constant_digits(term->text))
        return read_decimal(value, constant_digits(term->text));
    return refuse(messages, term, "$INF stands alone, in a floating-point DD");
}

static bool raise_to_power(Messages *messages, const Term *term, mpq_t base, const mpq_t power) {
    if (mpz_cmp_ui(mpq_denref(power), 1) != 0)
        return refuse(messages, term, "a power must be an integer");
    if (mpz_cmpabs_ui(mpq_numref(power), RATIONAL_BITS_LIMIT / MAX(size_in_bits(base) - 1, 1)) > 0)
        return refuse_size(messages, term);
    if (mpq_sgn(power) < 0 && mpq_sgn(base) == 0)
        return refuse(messages, term, "division by zero");
    mpz_pow_ui(mpq_numref(base), mpq_numref(base), mpz_get_ui(mpq_numref(power)));
    mpz_pow_ui(mpq_denref(base), mpq_denref(base), mpz_get_ui(mpq_numref(power)));
    if (mpq_sgn(power) < 0)
        mpq_inv(base, base);
    return true;
}

static bool combine(Messages *messages, const Term *term, mpq_t left, const mpq_t right) {
    switch (term->kind) {
    case TERM_ADD: mpq_add(left, left, right); return true;
    case TERM_SUBTRACT: mpq_sub(left, left, right); return true;
    case TERM_MULTIPLY: mpq_mul(left, left, right); return true;
    case TERM_POWER: return raise_to_power(messages, term, left, right);
    default:
        if (mpq_sgn(right) == 0)
            return refuse(messages, term, "division by zero");
        mpq_div(left, left, right);
        return true;
    }
}

bool rational_evaluate(Messages *messages, const Field *field, mpq_t value, bool *has_fraction) {
    mpq_t *stack = memory_new(field->count + 1, sizeof *stack);
    size_t depth = 0;
    bool good = true;
    *has_fraction = false;
    for (uint32_t i = 0; good && i < field->count; i++) {
        const Term *term = &field->terms[i];
        if (term->kind == TERM_DIGITS || term->kind == TERM_CONSTANT) {
            mpq_init(stack[depth]);
            good = read_operand(messages, term, stack[depth++]);
            *has_fraction |= strpbrk(term->text, ".-") != NULL;
        } else if (term->kind == TERM_NEGATE) {
            mpq_neg(stack[depth - 1], stack[depth - 1]);
        } else {
            good = combine(messages, term, stack[depth - 2], stack[depth - 1]);
            mpq_clear(stack[--depth]);
        }
        if (good && size_in_bits(stack[depth - 1]) > RATIONAL_BITS_LIMIT)
            good = refuse_size(messages, term);
    }
    if (good && depth > 0)
        mpq_swap(value, stack[0]);
    while (depth > 0)
        mpq_clear(stack[--depth]);
    free((void *)stack);
    return good;
}
