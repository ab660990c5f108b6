/* punch: makes, checks, lays out, draws, converts and explains decks of cards. */
#include "punch/host/task.h"

static const Command PUNCH = {
    .name = "punch",
    .operands = "[FILE]",
    .summary = "Makes, checks and shows decks of punched cards.\n",
    .examples = "  punch ipl -o lister.deck lister.obj\n"
                "  punch layout -o sheet.pdf lister.deck\n"
                "  punch draw lister.deck\n",
};

static const Subcommand SUBCOMMANDS[] = {
    {"ipl", "Make a self-loading deck or tape from a program", ipl_command},
    {"check", "Follow the IPL of a deck and report its faults", check_command},
    {"layout", "Write the sheet to take to the keypunch", layout_command},
    {"draw", "Draw cards as they look", draw_command},
    {"convert", "Write a deck in another format", convert_command},
    {"dump", "Explain an object deck, or disassemble a program or IPL deck", dump_command},
    {0},
};

int main(int argc, char **argv) {
    (void)argc;
    Diag diag = diag_to_stderr("punch");
    return (int)options_dispatch(&PUNCH, SUBCOMMANDS, argv + 1, &diag);
}
