/* Control words in words. */
#include "emu/s360/debug/views.h"

#include "emu/s360/cpu/peek.h"

enum { WORD_SIZE = 4, CCWS_SHOWN = 24, NO_FAULT = -1 };

static void add_doubleword(const uint8_t *bytes, Buffer *text) {
    buffer_add_hex(text, bytes, WORD_SIZE);
    buffer_add_byte(text, ' ');
    buffer_add_hex(text, bytes + WORD_SIZE, WORD_SIZE);
}

static void add_flag(bool set, const char *name, Buffer *text) {
    if (set)
        buffer_printf(text, ", %s", name);
}

static void show_psw(const void *machine, const uint32_t *address, Buffer *text) {
    const Cpu *cpu = machine;
    uint8_t bytes[PSW_SIZE];
    if (address)
        peek_bytes(cpu, *address, bytes, PSW_SIZE);
    else
        psw_encode(cpu->psw, bytes);
    Psw psw = psw_decode(bytes);
    buffer_add_text(text, "PSW ");
    add_doubleword(bytes, text);
    buffer_printf(text, "\n  address %06X, condition code %u, key %u, %s state", psw.address,
                  psw.condition_code, psw.key, (psw.amwp & PSW_PROBLEM) ? "problem" : "supervisor");
    add_flag(psw.amwp & PSW_WAIT, "waiting", text);
    add_flag(psw.amwp & PSW_ASCII, "ASCII", text);
    buffer_printf(text, "\n  interruption code %04X, instruction length %u\n  allowed: SVC",
                  psw.interruption_code, 2 * psw.ilc);
    for (uint32_t channel = 0; (PSW_MASK_CHANNEL_0 >> channel & PSW_MASK_CHANNELS) != 0; channel++)
        if ((psw.system_mask & PSW_MASK_CHANNEL_0 >> channel) != 0)
            buffer_printf(text, ", channel %u", channel);
    add_flag(psw.system_mask & PSW_MASK_EXTERNAL, "external", text);
    add_flag(psw.amwp & PSW_MACHINE_CHECK, "machine check", text);
    add_flag(psw.program_mask & PSW_FIXED_OVERFLOW, "fixed-point overflow", text);
    add_flag(psw.program_mask & PSW_DECIMAL_OVERFLOW, "decimal overflow", text);
    add_flag(psw.program_mask & PSW_EXPONENT_UNDERFLOW, "exponent underflow", text);
    add_flag(psw.program_mask & PSW_SIGNIFICANCE, "significance", text);
    buffer_end_line(text);
}

static void show_csw(const void *machine, const uint32_t *address, Buffer *text) {
    uint8_t bytes[CSW_SIZE];
    char words[S360_WORDS_SIZE];
    peek_bytes(machine, address ? *address : LOCATION_CSW, bytes, CSW_SIZE);
    Csw csw = csw_decode(bytes);
    buffer_add_text(text, "CSW ");
    add_doubleword(bytes, text);
    buffer_printf(text, "\n  %s\n  ",
                  csw_status_describe(csw.unit_status, csw.channel_status, words));
    if (csw.address >= CCW_SIZE)
        buffer_printf(text, "last CCW at %06X, ", csw.address - CCW_SIZE);
    buffer_printf(text, "residual count %u, key %u\n", csw.count, csw.key);
}

static Caw peek_caw(const Cpu *cpu, uint32_t address) {
    uint8_t bytes[CAW_SIZE];
    peek_bytes(cpu, address, bytes, CAW_SIZE);
    return caw_decode(bytes);
}

static void show_caw(const void *machine, const uint32_t *address, Buffer *text) {
    Caw caw = peek_caw(machine, address ? *address : LOCATION_CAW);
    buffer_printf(text, "CAW: first CCW at %06X, key %u%s\n", caw.address, caw.key,
                  caw.zeros != 0 ? ", and bits 4-7 are not zero" : "");
}

static void add_ccw(const Cpu *cpu, uint32_t address, CcwReached reached, bool at_fault,
                    Buffer *text) {
    uint8_t bytes[CCW_SIZE];
    char words[S360_WORDS_SIZE];
    peek_bytes(cpu, address, bytes, CCW_SIZE);
    buffer_printf(text, "%06X  ", address);
    if (address + CCW_SIZE > cpu->storage.size) {
        buffer_add_text(text, "beyond the end of storage");
    } else {
        add_doubleword(bytes, text);
        buffer_printf(text, "  %s", ccw_describe(ccw_decode(bytes), reached, words));
    }
    buffer_add_text(text, at_fault ? "  <- at fault\n" : "\n");
}

static bool contains(const uint32_t *addresses, size_t count, uint32_t address) {
    for (size_t i = 0; i < count; i++)
        if (addresses[i] == address)
            return true;
    return false;
}

/* Follows a chain until it ends or loops. A TIC back is passed over, as a search that succeeds
 * does. Returns whether the CCW at `fault` was among those shown. */
static bool add_chain(const Cpu *cpu, uint32_t address, uint32_t fault, Buffer *text) {
    uint32_t shown[CCWS_SHOWN];
    size_t count = 0;
    CcwReached reached = CCW_FIRST;
    for (bool more = true; more && !contains(shown, count, address);) {
        if (count == CCWS_SHOWN) {
            buffer_add_text(text, "...\n");
            break;
        }
        Ccw ccw = peek_ccw(cpu, address);
        add_ccw(cpu, address, reached, address == fault, text);
        shown[count++] = address;
        if (ccw_operation(ccw.command) == CCW_TIC) {
            bool after_search = count > 1 && ccw.address == address - CCW_SIZE &&
                                peek_ccw(cpu, address + CCW_SIZE).count != 0 &&
                                ccw_operation(peek_ccw(cpu, ccw.address).command) == CCW_WRITE;
            address = after_search ? address + CCW_SIZE : ccw.address;
            continue;
        }
        more = (ccw.flags & (CCW_CHAIN_DATA | CCW_CHAIN_COMMAND)) != 0 && address != fault;
        reached = (ccw.flags & CCW_CHAIN_DATA) != 0 ? CCW_DATA_CHAINED : CCW_COMMAND_CHAINED;
        address += CCW_SIZE;
    }
    return contains(shown, count, fault);
}

static void show_ccws(const void *machine, const uint32_t *address, Buffer *text) {
    uint32_t first = address ? *address : peek_caw(machine, LOCATION_CAW).address;
    add_chain(machine, first, (uint32_t)NO_FAULT, text);
}

void views_describe_channel_program(const void *machine, const Explanation *explanation,
                                    Buffer *text) {
    if (!add_chain(machine, explanation->first_word, explanation->control_word, text))
        add_ccw(machine, explanation->control_word, CCW_COMMAND_CHAINED, true, text);
}

bool views_describe_interruption(const void *machine, Seen seen, Buffer *text) {
    static const char *const CLASSES[] = {"external", "supervisor-call", "program", "machine-check",
                                          "I/O"};
    const Cpu *cpu = machine;
    if (seen.kind != SEEN_SYSTEM_WRITE || seen.offset < LOCATION_EXTERNAL_OLD_PSW ||
        seen.offset > LOCATION_IO_OLD_PSW)
        return false;
    const uint8_t *old = cpu->storage.bytes + seen.offset;
    buffer_printf(text, "%s interruption, code %04X, old PSW ",
                  CLASSES[(seen.offset - LOCATION_EXTERNAL_OLD_PSW) / PSW_SIZE],
                  psw_decode(old).interruption_code);
    add_doubleword(old, text);
    buffer_printf(text, ", to %06X", cpu->psw.address);
    return true;
}

const View S360_VIEWS[S360_VIEW_COUNT] = {
    {"psw", "the current PSW, or one in storage", show_psw},
    {"csw", "the channel status word", show_csw},
    {"caw", "the channel address word", show_caw},
    {"ccw", "the channel program there, or at the CAW's address", show_ccws},
};
