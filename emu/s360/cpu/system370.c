/* Long fields, bytes under a mask, compare and swap, and the clock. */
#include "emu/s360/cpu/system370.h"

#include "emu/s360/cpu/fixed.h"
#include "emu/s360/cpu/idle.h"

/* The clock counts microseconds in its bit 51. */
enum { CLOCK_SHIFT = 12, NANOSECONDS_A_MICROSECOND = 1000 };

/* An operand of MVCL or CLCL, which a pair of registers describes. */
typedef struct {
    uint32_t address, length;
} LongField;

static LongField long_field(const Cpu *cpu, uint32_t even) {
    return (LongField){cpu->gpr[even] & S360_ADDRESS_MASK, cpu->gpr[even + 1] & S360_ADDRESS_MASK};
}

/* Makes the registers describe what is left after `count` bytes, or after all that there are. */
static void pass_bytes(Cpu *cpu, uint32_t even, LongField field, uint32_t count) {
    count = MIN(count, field.length);
    cpu->gpr[even] = (field.address + count) & S360_ADDRESS_MASK;
    set_address_bits(cpu, even + 1, field.length - count);
}

static uint8_t pad_of(const Cpu *cpu, const Op *op) {
    return (uint8_t)(cpu->gpr[op->r2 + 1] >> 24);
}

/* How much of a field, from `done` on, lies in one block and so has one key. */
static uint32_t piece_of(LongField field, uint32_t done) {
    return MIN(field.length - done,
               STORAGE_BLOCK_SIZE - (field.address + done) % STORAGE_BLOCK_SIZE);
}

static Exception move_piece(Cpu *cpu, LongField to, LongField from, uint8_t pad, uint32_t *done) {
    uint32_t target = (to.address + *done) & S360_ADDRESS_MASK;
    uint32_t source = (from.address + *done) & S360_ADDRESS_MASK;
    uint32_t count = piece_of(to, *done);
    bool pads = *done >= from.length;
    if (!pads) {
        count = MIN(count, piece_of(from, *done));
        TRY(check_field(cpu, source, count, STORAGE_FETCH));
    }
    TRY(check_field(cpu, target, count, STORAGE_STORE));
    if (pads)
        memset(byte_at(cpu, target), pad, count);
    else
        memmove(byte_at(cpu, target), byte_at(cpu, source), count);
    *done += count;
    return stored_field(cpu, target, count);
}

/* After an exception the registers tell how far it came. */
INSTRUCTION(MVCL) {
    LongField to = long_field(cpu, op->r1);
    LongField from = long_field(cpu, op->r2);
    uint32_t ahead = (to.address - from.address) & S360_ADDRESS_MASK;
    bool is_destructive = ahead != 0 && ahead < MIN(to.length, from.length);
    Exception exception = EXCEPTION_NONE;
    uint32_t done = 0;
    while (!is_destructive && done < to.length && exception == EXCEPTION_NONE)
        exception = move_piece(cpu, to, from, pad_of(cpu, op), &done);
    pass_bytes(cpu, op->r1, to, done);
    pass_bytes(cpu, op->r2, from, done);
    if (is_destructive)
        condition_set(cpu, 3);
    else if (exception == EXCEPTION_NONE)
        condition_from_sign(cpu, (int64_t)to.length - from.length);
    return exception;
}

/* Leaves `byte` as it is past the end of the field. */
static Exception fetch_within(Cpu *cpu, LongField field, uint32_t index, uint8_t *byte) {
    if (index < field.length) {
        TRY(check_aligned(cpu, (field.address + index) & S360_ADDRESS_MASK, BYTE, STORAGE_FETCH));
        *byte = *byte_at(cpu, field.address + index);
    }
    return EXCEPTION_NONE;
}

static Exception compare_long(Cpu *cpu, LongField first, LongField second, uint8_t pad,
                              uint32_t *equal) {
    for (; *equal < MAX(first.length, second.length); ++*equal) {
        uint8_t left = pad;
        uint8_t right = pad;
        TRY(fetch_within(cpu, first, *equal, &left));
        TRY(fetch_within(cpu, second, *equal, &right));
        if (left != right) {
            condition_from_sign(cpu, left - right);
            return EXCEPTION_NONE;
        }
    }
    condition_set(cpu, 0);
    return EXCEPTION_NONE;
}

INSTRUCTION(CLCL) {
    LongField first = long_field(cpu, op->r1);
    LongField second = long_field(cpu, op->r2);
    uint32_t equal = 0;
    Exception exception = compare_long(cpu, first, second, pad_of(cpu, op), &equal);
    pass_bytes(cpu, op->r1, first, equal);
    pass_bytes(cpu, op->r2, second, equal);
    return exception;
}

/* Bytes side by side, as one number. */
typedef struct {
    uint32_t value, count;
} Selection;

/* The bytes of R1 that the mask selects. */
static Selection selected_bytes(const Cpu *cpu, const Op *op) {
    Selection selection = {0};
    for (uint32_t i = WORD; i-- > 0;) {
        if ((op->r3 >> i & 1) != 0) {
            selection.value = selection.value << 8 | (cpu->gpr[op->r1] >> 8 * i & 0xFF);
            selection.count++;
        }
    }
    return selection;
}

/* Even with an empty mask, the first byte must exist. */
static Exception fetch_selection(Cpu *cpu, const Op *op, Selection *selection) {
    uint32_t address = based_address(cpu, op);
    *selection = (Selection){.count = (uint32_t)__builtin_popcount(op->r3)};
    TRY(check_field(cpu, address, MAX(selection->count, 1), STORAGE_FETCH));
    for (uint32_t i = 0; i < selection->count; i++)
        selection->value = selection->value << 8 | *byte_at(cpu, address + i);
    return EXCEPTION_NONE;
}

INSTRUCTION(ICM) {
    Selection bytes;
    TRY(fetch_selection(cpu, op, &bytes));
    condition_from_sign(cpu, (int32_t)((uint64_t)bytes.value << 8 * (WORD - bytes.count)));
    for (uint32_t i = 0; i < WORD; i++) {
        if ((op->r3 >> i & 1) != 0) {
            cpu->gpr[op->r1] = (cpu->gpr[op->r1] & ~(0xFFU << 8 * i)) | (bytes.value & 0xFF)
                                                                            << 8 * i;
            bytes.value >>= 8;
        }
    }
    return EXCEPTION_NONE;
}

INSTRUCTION(CLM) {
    Selection bytes;
    TRY(fetch_selection(cpu, op, &bytes));
    condition_from_sign(cpu, (int64_t)selected_bytes(cpu, op).value - bytes.value);
    return EXCEPTION_NONE;
}

INSTRUCTION(STCM) {
    uint32_t address = based_address(cpu, op);
    Selection bytes = selected_bytes(cpu, op);
    if (bytes.count == 0)
        return EXCEPTION_NONE;
    TRY(check_field(cpu, address, bytes.count, STORAGE_STORE));
    for (uint32_t i = bytes.count; i-- > 0; bytes.value >>= 8)
        *byte_at(cpu, address + i) = (uint8_t)bytes.value;
    return stored_field(cpu, address, bytes.count);
}

static Exception compare_and_swap(Cpu *cpu, const Op *op, uint32_t size) {
    uint32_t address = based_address(cpu, op);
    TRY(check_on_boundary(cpu, address, size, STORAGE_STORE));
    uint64_t found = load_be(byte_at(cpu, address), size);
    bool is_equal = found == (size == WORD ? cpu->gpr[op->r1] : pair_get(cpu, op->r1));
    condition_set(cpu, !is_equal);
    if (is_equal) {
        store_be(byte_at(cpu, address), size,
                 size == WORD ? cpu->gpr[op->r3] : pair_get(cpu, op->r3));
        return stored_aligned(cpu, address, size);
    }
    if (size == WORD)
        cpu->gpr[op->r1] = (uint32_t)found;
    else
        pair_set(cpu, op->r1, found);
    return EXCEPTION_NONE;
}

INSTRUCTION(CS) {
    return compare_and_swap(cpu, op, WORD);
}

INSTRUCTION(CDS) {
    return compare_and_swap(cpu, op, DOUBLEWORD);
}

/* The clock runs from when the machine was switched on. Only the single step knows the time. */
INSTRUCTION(STCK) {
    uint32_t address = based_address(cpu, op);
    TRY(check_field(cpu, address, DOUBLEWORD, STORAGE_STORE));
    uint64_t clock = *cpu->config.now / NANOSECONDS_A_MICROSECOND << CLOCK_SHIFT;
    for (uint32_t i = DOUBLEWORD; i-- > 0; clock >>= 8)
        *byte_at(cpu, address + i) = (uint8_t)clock;
    condition_set(cpu, 0);
    idle_stop_watching(cpu);
    return stored_field(cpu, address, DOUBLEWORD);
}

/* No class is ever monitored. */
INSTRUCTION(MC) {
    (void)cpu;
    return op->immediate > 0xF ? EXCEPTION_SPECIFICATION : EXCEPTION_NONE;
}
