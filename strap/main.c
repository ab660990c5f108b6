/* strap: the command line of the assembler for the IBM 7030. */
#include "lib/base/options.h"
#include "strap/language/system_symbols.h"
#include "strap/report/messages.h"
#include "strap/strap.h"

static bool option_channel(void *field, const OptionValue *value) {
    Channel channel;
    if (!channel_parse(value->text, &channel))
        return option_reject(value, "RDR, PCH, PRT, CNSL, DISK or TC0, then = and a channel from 0 "
                                    "to 127, as in RDR=34 or PRT1=40");
    VECTOR_PUSH((Channels *)field, channel);
    return true;
}

static bool option_warning(void *field, const OptionValue *value) {
    return marks_set_warnings(field, value->text) ||
           option_reject(value, "error, all or an error mark, with or without no-");
}

static const Option OPTIONS[] = {
    {'o', "output", "OUT", option_text, offsetof(Job, output),
     "Write the program to OUT (SOURCE's name with .deck or .bin)"},
    {'f', "format", "cards|bin", option_choice, offsetof(Job, format),
     "Binary cards, or an image of storage from word 0 (cards)"},
    {'l', "listing", "LISTING", option_text, offsetof(Job, listing),
     "Write the listing, even if there are errors"},
    {0, "symbols", "FILE", option_text, offsetof(Job, symbols),
     "Write source lines and symbols, for emu7030"},
    {0, "channel", "UNIT=N", option_channel, offsetof(Job, channels),
     "Set the channel of a system symbol, such as $RDR"},
    {'W', NULL, "WARNING", option_warning, offsetof(Job, warnings),
     "-Wno-MARK turns a warning off; -Werror and -Werror=MARK make errors"},
    {0},
};

static const Command COMMAND = {
    "strap",
    "SOURCE",
    "Assembles a STRAP program for the IBM 7030. SOURCE is text or a deck of cards.\n",
    "  strap hello.strap                   punch hello.deck\n"
    "  strap -l - hello.strap              and show the listing\n"
    "  strap -f bin hello.strap            write an image of storage, hello.bin\n"
    "  strap --channel PRT=40 hello.strap  with the printer on channel 40\n",
};

int main(int argc, char **argv) {
    (void)argc;
    Diag diag = diag_to_stderr(COMMAND.name);
    Job job = {0};
    Arguments operands = {0};
    OptionGroup groups[] = {{OPTIONS, &job}, {TEXT_OPTIONS, &job.text}, {0}};
    if (options_read(&COMMAND, groups, argv + 1, &operands, &diag)) {
        job.source = operands.items[0];
        job_run(&job, &diag);
    }
    VECTOR_FREE(&job.channels);
    VECTOR_FREE(&operands);
    return (int)diag_status(&diag);
}
