/* System generation, in a few lines of conditional assembly. */
#include "driver/s360/supervisor.h"

#include <string.h>
#include <strings.h>

#include "lib/base/number.h"

/* So much past the program is filled as its own gaps are, and may hold its save area. */
enum { TAIL = 256 };

enum { BYTES_A_CARD = 24, HUNDREDTHS = 100, SIXTY = 60, CENTURY = 100 };

static const char *const SWITCHES[SERVICE_COUNT] = {
    [SERVICE_XDECO] = "XDECO",     [SERVICE_XDECI] = "XDECI", [SERVICE_XHEXO] = "XHEXO",
    [SERVICE_XHEXI] = "XHEXI",     [SERVICE_XREAD] = "XREAD", [SERVICE_XPRNT] = "XPRNT",
    [SERVICE_XPNCH] = "XPNCH",     [SERVICE_XDUMP] = "XDUMP", [SERVICE_XGET] = "XGET",
    [SERVICE_WTO] = "WTO",         [SERVICE_WAIT] = "WAIT",   [SERVICE_TIME] = "TIME",
    [SERVICE_GETMAIN] = "GETMAIN", [SERVICE_QSAM] = "QSAM",
};

/* The devices that the supervisor must know the addresses of, as --device names their types. */
static const struct {
    const char *setting, *number, *word;
    uint32_t usual;
} DEVICES[] = {{"PUNCH", "2540P", "punch", 0x00D},
               {"PRINTER", "1403", "printer", 0x00E},
               {"CONSOLE", "1052", "console", 0x01F}};

uint32_t supervisor_free_address(const Survey *program) {
    return ROUND_UP(program->high, (uint32_t)SECTION_ALIGNMENT) + TAIL;
}

static void add_switch(Buffer *source, const char *name, bool is_on) {
    if (is_on)
        buffer_printf(source, "&%-7s SETB  1\n", name);
}

static void add_address(Buffer *source, const char *name, uint32_t address) {
    buffer_printf(source, "&%-7s SETC  '%03X'\n", name, address);
}

static bool names_type(const char *type, const char *name) {
    size_t length = strcspn(type, ",");
    return length == strlen(name) && strncasecmp(type, name, length) == 0;
}

/* As in the emulator, the first of its type that has no file of its own replaces the usual one. */
static uint32_t address_of(const Arguments *words, size_t device) {
    for (size_t i = 1; i < words->count; i++) {
        const char *value = words->items[i];
        const char *type = strchr(value, '=');
        char unit[sizeof "X'FFFF'"] = "";
        uint64_t address = 0;
        if (strcmp(words->items[i - 1], "--device") != 0 || !type)
            continue;
        snprintf(unit, sizeof unit, "%.*s", (int)(type++ - value), value);
        if ((names_type(type, DEVICES[device].number) || names_type(type, DEVICES[device].word)) &&
            number_parse_hex(unit, &address) && address <= UINT16_MAX &&
            (!strstr(type, ",file=") || address == DEVICES[device].usual))
            return (uint32_t)address;
    }
    return DEVICES[device].usual;
}

static bool is_filled(const Generation *generation) {
    return generation->job->is_assist || generation->program->signs.uses_assist;
}

/* ASSIST passes none, unless one is asked for. */
static bool has_parm(const Job *job) {
    return job->parm || !job->is_assist;
}

static void add_settings(const Generation *generation, Buffer *source) {
    const Survey *program = generation->program;
    const DataSet *cards = job_find(generation->job, "FT05F001");
    for (size_t i = 0; i < SERVICE_COUNT; i++)
        add_switch(source, SWITCHES[i], program->uses[i]);
    add_switch(source, "ASSIST", generation->job->is_assist);
    add_switch(source, "FILLED", is_filled(generation));
    add_switch(source, "PARM", has_parm(generation->job));
    add_switch(source, "NOCARDS", cards && cards->kind == UNIT_MISSING);
    add_address(source, "ORIGIN", program->low);
    add_address(source, "END", program->high);
    add_address(source, "ENTRY",
                program->module->has_entry ? program->module->entry_address : program->low);
    add_address(source, "FREE", supervisor_free_address(program));
    for (size_t i = 0; i < COUNT_OF(DEVICES); i++)
        add_address(source, DEVICES[i].setting, address_of(generation->emulator, i));
    const struct tm *date = &generation->date;
    if (program->uses[SERVICE_TIME])
        buffer_printf(source, "&DATE    SETC  '%02d%03d'\n&CLOCK   SETC  '%d'\n",
                      date->tm_year % CENTURY, date->tm_yday + 1,
                      ((date->tm_hour * SIXTY + date->tm_min) * SIXTY + date->tm_sec) * HUNDREDTHS);
}

static void add_data_sets(const Generation *generation, Buffer *source) {
    buffer_add_text(source, "DDS      DS    0H\n");
    VECTOR_EACH (set, &generation->job->data_sets)
        buffer_printf(source, "         DD    %s,%c,UNIT=%03X,RECFM=%02X,LRECL=%u,CARDS=%d\n",
                      set->name, set->kind, reels_unit_of(generation->reels, set), set->recfm,
                      set->lrecl, set->cards.count > 0);
    buffer_add_text(source, "         ENDDDS\n");
}

/* The text is written in hexadecimal, so that no character of it is taken for source. */
static void add_parm(const char *parm, CodePageId codepage, Buffer *source) {
    size_t length = strlen(parm);
    buffer_printf(source, "PARMLIST DC    0F'0',X'80',AL3(*+3),H'%zu'\n", length);
    for (size_t at = 0; at < length; at += BYTES_A_CARD) {
        uint8_t bytes[BYTES_A_CARD];
        size_t count = MIN(length - at, sizeof bytes);
        codepage_to_ebcdic(codepage, bytes, parm + at, count);
        buffer_add_text(source, "         DC    X'");
        buffer_add_hex(source, bytes, count);
        buffer_add_text(source, "'\n");
    }
}

/* The table is needed only at the start, so it lies in storage that is free afterwards. */
static void add_gaps(const Generation *generation, Buffer *source) {
    const Survey *program = generation->program;
    Gaps gaps = survey_gaps(program, supervisor_free_address(program), is_filled(generation));
    buffer_add_text(source, "         ORG   $NUCLEUS+FREE\nGAPS     DS    0F\n");
    VECTOR_EACH (gap, &gaps)
        buffer_printf(source, "         DC    A(X'%06X',%u)\n", gap->address, gap->length);
    buffer_add_text(source, "         DC    A(0,0)\n");
    VECTOR_FREE(&gaps);
}

void supervisor_write(const Generation *generation, Buffer *source) {
    const Job *job = generation->job;
    buffer_add_text(source, "* The supervisor of one program, as multipunch run generated it.\n"
                            "         COPY  OPTIONS\n");
    add_settings(generation, source);
    buffer_add_text(source, "         COPY  NUCLEUS\n");
    if (generation->program->uses[SERVICE_QSAM] || generation->program->uses[SERVICE_XGET])
        add_data_sets(generation, source);
    if (has_parm(job))
        add_parm(job->parm ? job->parm : "", generation->reels->text.codepage, source);
    buffer_add_text(source, "SIZE     DS    0D\n");
    add_gaps(generation, source);
    buffer_add_text(source, "         END   STARTUP\n");
}
