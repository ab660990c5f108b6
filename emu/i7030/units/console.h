/* The operator's side of the 7152 console. */
#pragma once

#include "emu/i7030/exchange/channel.h"

/* The three words that begin every message, in either direction. */
enum { PANEL_KEYS, PANEL_DIGITS, PANEL_SWITCHES, PANEL_WORDS };

/* The digit switches when none is pressed, and the display when it is dark. */
#define PANEL_NO_DIGITS UINT64_MAX

/* Sets the keys and switches of a console that has just been attached. */
void console_set_up(Channel *channel, const uint64_t settings[PANEL_WORDS]);

/* Presses ENTER, which enables the keyboard, or SIGNAL, which does not. Both signal the channel. */
void console_press(Channel *channel, bool enter);

/* Whether a read is waiting at the keyboard. */
bool console_wants_line(const Channel *channel);

/* Types a line of UTF-8 and presses END. If the keyboard lacks a character, it reports that. */
Status console_type(Channel *channel, const char *text, Place place);

/* Presses ERASE during a read. */
void console_erase(Channel *channel);

/* Ends a read for which the operator has not pressed ENTER. False if there is none. */
bool console_give_no_reply(Channel *channel);

/* Appends what the lights and the digit display show. */
void console_describe(const Channel *channel, Buffer *text);
