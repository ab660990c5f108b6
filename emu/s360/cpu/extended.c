/* An extended number fills two registers. The second has the last fourteen digits, and a sign and
 * characteristic that are set but never read. */
#include "emu/s360/cpu/extended.h"

#include "emu/s360/cpu/floating.h"

enum { DIGIT_BITS = 4, HALF_BITS = 56, HALF_DIGITS = 14, GUARDED_BITS = 116 };
enum { BIAS = 64, CHARACTERISTICS = 128 };

/* A number taken apart. The fraction has 29 digits, the last being the guard digit. */
typedef struct {
    uint64_t sign; /* FLOAT_SIGN or 0 */
    int32_t characteristic;
    Uint128 fraction;
} Extended;

static Extended of_halves(uint64_t high, uint64_t low) {
    Uint128 fraction = (Uint128)(high & FLOAT_FRACTION) << HALF_BITS | (low & FLOAT_FRACTION);
    return (Extended){high & FLOAT_SIGN, (int32_t)(high >> HALF_BITS) % CHARACTERISTICS,
                      fraction << DIGIT_BITS};
}

static Extended in_registers(const Cpu *cpu, uint32_t number) {
    return of_halves(cpu->fpr[number / 2], cpu->fpr[number / 2 + 1]);
}

static uint64_t half_of(Extended number, uint32_t digits_before) {
    uint64_t characteristic = ((uint32_t)number.characteristic - digits_before) % CHARACTERISTICS;
    uint32_t bits_after = GUARDED_BITS - HALF_BITS - digits_before * DIGIT_BITS;
    return number.sign | characteristic << HALF_BITS |
           ((uint64_t)(number.fraction >> bits_after) & FLOAT_FRACTION);
}

static void put_number(Cpu *cpu, uint32_t r1, Extended number) {
    cpu->fpr[r1 / 2] = half_of(number, 0);
    cpu->fpr[r1 / 2 + 1] = half_of(number, HALF_DIGITS);
}

static Exception put_true_zero(Cpu *cpu, uint32_t r1) {
    cpu->fpr[r1 / 2] = cpu->fpr[r1 / 2 + 1] = 0;
    return EXCEPTION_NONE;
}

/* The fraction is not zero. */
static Extended normalized(Extended number) {
    for (; number.fraction >> (GUARDED_BITS - DIGIT_BITS) == 0; number.characteristic--)
        number.fraction <<= DIGIT_BITS;
    return number;
}

static Exception deliver(Cpu *cpu, uint32_t r1, Extended result) {
    put_number(cpu, r1, result);
    if (result.characteristic >= CHARACTERISTICS)
        return EXCEPTION_EXPONENT_OVERFLOW;
    if (result.characteristic >= 0)
        return EXCEPTION_NONE;
    TRY(if_unmasked(cpu, PSW_EXPONENT_UNDERFLOW, EXCEPTION_EXPONENT_UNDERFLOW));
    return put_true_zero(cpu, r1);
}

static Extended aligned(Extended number, int32_t characteristic) {
    int32_t bits = (characteristic - number.characteristic) * DIGIT_BITS;
    return (Extended){number.sign, characteristic,
                      bits < GUARDED_BITS ? number.fraction >> bits : 0};
}

static Extended sum_of(Extended a, Extended b) {
    int32_t characteristic = MAX(a.characteristic, b.characteristic);
    a = aligned(a, characteristic);
    b = aligned(b, characteristic);
    if (a.sign != b.sign && a.fraction >= b.fraction)
        return (Extended){a.sign, characteristic, a.fraction - b.fraction};
    if (a.sign != b.sign)
        return (Extended){b.sign, characteristic, b.fraction - a.fraction};
    Extended sum = {a.sign, characteristic, a.fraction + b.fraction};
    return sum.fraction >> GUARDED_BITS != 0 ? aligned(sum, characteristic + 1) : sum;
}

static Exception add(Cpu *cpu, const Op *op, uint64_t inversion) {
    Extended second = in_registers(cpu, op->r2);
    second.sign ^= inversion;
    Extended sum = sum_of(in_registers(cpu, op->r1), second);
    Exception exception = EXCEPTION_NONE;
    if (sum.fraction != 0) {
        exception = deliver(cpu, op->r1, normalized(sum));
    } else {
        exception = if_unmasked(cpu, PSW_SIGNIFICANCE, EXCEPTION_SIGNIFICANCE);
        if (exception == EXCEPTION_NONE)
            put_true_zero(cpu, op->r1);
        else
            put_number(cpu, op->r1, (Extended){.characteristic = sum.characteristic});
    }
    Extended result = in_registers(cpu, op->r1);
    condition_from_sign(cpu, result.fraction == 0 ? 0 : result.sign != 0 ? -1 : 1);
    return exception;
}

INSTRUCTION(AXR) {
    return add(cpu, op, 0);
}

INSTRUCTION(SXR) {
    return add(cpu, op, FLOAT_SIGN);
}

/* The first 29 digits of the product of two fractions, which are multiplied half by half. */
static Uint128 product_of(Uint128 a, Uint128 b) {
    Uint128 a_high = a >> (HALF_BITS + DIGIT_BITS), a_low = a >> DIGIT_BITS & FLOAT_FRACTION;
    Uint128 b_high = b >> (HALF_BITS + DIGIT_BITS), b_low = b >> DIGIT_BITS & FLOAT_FRACTION;
    Uint128 middle = a_high * b_low + a_low * b_high + (a_low * b_low >> HALF_BITS);
    return (a_high * b_high << DIGIT_BITS) + (middle >> (HALF_BITS - DIGIT_BITS));
}

static Exception multiply(Cpu *cpu, uint32_t r1, Extended a, Extended b) {
    if (a.fraction == 0 || b.fraction == 0)
        return put_true_zero(cpu, r1);
    a = normalized(a);
    b = normalized(b);
    Extended product = {a.sign ^ b.sign, a.characteristic + b.characteristic - BIAS,
                        product_of(a.fraction, b.fraction)};
    return deliver(cpu, r1, normalized(product));
}

INSTRUCTION(MXR) {
    return multiply(cpu, op->r1, in_registers(cpu, op->r1), in_registers(cpu, op->r2));
}

static Exception multiply_long(Cpu *cpu, uint32_t r1, uint64_t operand) {
    return multiply(cpu, r1, of_halves(cpu->fpr[r1 / 2], 0), of_halves(operand, 0));
}

INSTRUCTION(MXDR) {
    return multiply_long(cpu, op->r1, cpu->fpr[op->r2 / 2]);
}

INSTRUCTION(MXD) {
    uint32_t address = indexed_address(cpu, op);
    TRY(check_aligned(cpu, address, DOUBLEWORD, STORAGE_FETCH));
    return multiply_long(cpu, op->r1, load_be64(cpu->storage.bytes + address));
}

/* Adds a half in the place after the last digit that is kept, and does not normalize. */
static Exception load_rounded(Cpu *cpu, uint32_t r1, Extended number, uint64_t precision) {
    int32_t kept_bits = __builtin_popcountll(precision & FLOAT_FRACTION);
    Extended half = {number.sign, number.characteristic,
                     (Uint128)1 << (GUARDED_BITS - kept_bits - 1)};
    Extended sum = sum_of(number, half);
    float_load(cpu, r1, half_of(sum, 0), precision);
    return sum.characteristic < CHARACTERISTICS ? EXCEPTION_NONE : EXCEPTION_EXPONENT_OVERFLOW;
}

INSTRUCTION(LRDR) {
    return load_rounded(cpu, op->r1, in_registers(cpu, op->r2), FLOAT_LONG);
}

INSTRUCTION(LRER) {
    return load_rounded(cpu, op->r1, of_halves(cpu->fpr[op->r2 / 2], 0), FLOAT_SHORT);
}
