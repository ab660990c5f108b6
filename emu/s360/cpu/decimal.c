/* Decimal arithmetic, done in binary. */
#include "emu/s360/cpu/decimal.h"

#include "emu/s360/cpu/packed.h"

/* The most bytes in a multiplier or a divisor. */
enum { LONGEST_FACTOR = 8 };

enum { SHIFT_COUNTS = 64 };

INLINE Exception decimal_overflow(Cpu *cpu) {
    condition_set(cpu, 3);
    return if_unmasked(cpu, PSW_DECIMAL_OVERFLOW, EXCEPTION_DECIMAL_OVERFLOW);
}

/* A sum, which is plus if it is zero. */
INLINE Decimal decimal_sum(Decimal a, Decimal b) {
    if (a.negative == b.negative) {
        Uint128 sum = a.magnitude + b.magnitude;
        return (Decimal){sum, a.negative && sum != 0};
    }
    if (a.magnitude > b.magnitude)
        return (Decimal){a.magnitude - b.magnitude, a.negative};
    return (Decimal){b.magnitude - a.magnitude, b.negative && a.magnitude != b.magnitude};
}

/* Adds or subtracts the second operand, and gives the condition code for the result. */
INLINE Exception decimal_add(Cpu *cpu, const Op *op, S360Id id) {
    Packed first = first_packed(cpu, op);
    Packed second = second_packed(cpu, op);
    Decimal a = {0};
    Decimal b = {0};
    TRY(check_packed(cpu, first, id == S360_CP ? STORAGE_FETCH : STORAGE_STORE, second));
    if (id != S360_ZAP)
        TRY(packed_read(cpu, first, &a));
    TRY(packed_read(cpu, second, &b));
    b.negative ^= id == S360_SP || id == S360_CP;
    Decimal sum = decimal_sum(a, b);
    condition_from_sign(cpu, sum.negative ? -1 : sum.magnitude != 0);
    if (id == S360_CP)
        return EXCEPTION_NONE;
    bool fits = packed_write(cpu, first, sum);
    stored_field(cpu, first.address, first.length);
    return LIKELY(fits) ? EXCEPTION_NONE : decimal_overflow(cpu);
}

INSTRUCTION(AP) {
    return decimal_add(cpu, op, S360_AP);
}

INSTRUCTION(SP) {
    return decimal_add(cpu, op, S360_SP);
}

INSTRUCTION(ZAP) {
    return decimal_add(cpu, op, S360_ZAP);
}

INSTRUCTION(CP) {
    return decimal_add(cpu, op, S360_CP);
}

/* Checks and reads the operands of MP or DP. */
INLINE Exception read_factors(Cpu *cpu, Packed first, Packed second, Decimal *a, Decimal *b) {
    if (UNLIKELY(second.length > LONGEST_FACTOR || second.length >= first.length))
        return exception_because(cpu, EXCEPTION_SPECIFICATION, CAUSE_LENGTHS, 0);
    TRY(check_packed(cpu, first, STORAGE_STORE, second));
    TRY(packed_read(cpu, first, a));
    return packed_read(cpu, second, b);
}

/* The least number that does not fit in a field of 1 to 15 bytes. */
INLINE Uint128 too_much_for(uint32_t length) {
    static const uint64_t LIMITS[DOUBLEWORD] = {
        10, 1000, 100000, 10000000, 1000000000, 100000000000, 10000000000000, 1000000000000000};
    uint64_t limit = LIMITS[(length - 1) % DOUBLEWORD];
    return length <= DOUBLEWORD ? limit : (Uint128)limit * TEN_TO_THE_16;
}

INSTRUCTION(MP) {
    Packed first = first_packed(cpu, op);
    Packed second = second_packed(cpu, op);
    Decimal a = {0};
    Decimal b = {0};
    TRY(read_factors(cpu, first, second, &a, &b));
    if (UNLIKELY(a.magnitude >= too_much_for(first.length - second.length)))
        return exception_because(cpu, EXCEPTION_DATA, CAUSE_LEADING_ZEROS, first.address);
    packed_write(cpu, first,
                 (Decimal){a.magnitude * (uint64_t)b.magnitude, a.negative != b.negative});
    return stored_field(cpu, first.address, first.length);
}

/* The quotient goes on the left of the first operand, and the remainder on its right. */
INSTRUCTION(DP) {
    Packed first = first_packed(cpu, op);
    Packed second = second_packed(cpu, op);
    Decimal a = {0};
    Decimal b = {0};
    TRY(read_factors(cpu, first, second, &a, &b));
    uint64_t divisor = (uint64_t)b.magnitude;
    if (UNLIKELY(divisor == 0))
        return exception_because(cpu, EXCEPTION_DECIMAL_DIVIDE, CAUSE_ZERO_DIVISOR, 0);
    Uint128 quotient =
        a.magnitude <= UINT64_MAX ? (uint64_t)a.magnitude / divisor : a.magnitude / divisor;
    uint64_t remainder = (uint64_t)a.magnitude - (uint64_t)quotient * divisor;
    Packed left = {first.address, first.length - second.length};
    Packed right = {(first.address + left.length) & S360_ADDRESS_MASK, second.length};
    if (UNLIKELY(quotient >= too_much_for(left.length)))
        return EXCEPTION_DECIMAL_DIVIDE;
    packed_write(cpu, right, (Decimal){remainder, a.negative});
    packed_write(cpu, left, (Decimal){quotient, a.negative != b.negative});
    return stored_field(cpu, first.address, first.length);
}

/* Shifts left, and tells whether all the digits that a field of this length has room for remain. */
static bool shift_left(Decimal *number, uint32_t places, uint32_t length) {
    Uint128 limit = length < LONGEST_PACKED ? too_much_for(length) : too_much_for(length - 1) * 100;
    bool fits = true;
    for (; places > 0; places--) {
        fits = fits && number->magnitude * 10 < limit;
        number->magnitude = number->magnitude * 10 % limit;
    }
    return fits;
}

/* The second address is a signed count of six bits, and a right shift adds the rounding digit to
 * the last digit that leaves. */
INSTRUCTION(SRP) {
    Packed field = first_packed(cpu, op);
    uint32_t places = second_address(cpu, op) % SHIFT_COUNTS;
    Decimal number = {0};
    TRY(check_field(cpu, field.address, field.length, STORAGE_STORE));
    TRY(packed_read(cpu, field, &number));
    if (!digits_are_valid(op->l2))
        return EXCEPTION_DATA;
    bool fits = true;
    if (places < SHIFT_COUNTS / 2) {
        fits = shift_left(&number, places, field.length);
    } else {
        for (; places < SHIFT_COUNTS - 1; places++)
            number.magnitude /= 10;
        number.magnitude = (number.magnitude + op->l2) / 10;
    }
    number.negative = number.negative && (number.magnitude != 0 || !fits);
    condition_from_sign(cpu, number.negative ? -1 : number.magnitude != 0);
    packed_write(cpu, field, number);
    stored_field(cpu, field.address, field.length);
    return fits ? EXCEPTION_NONE : decimal_overflow(cpu);
}
