/* Passes the collected messages on to the caller. */
#pragma once

#include "asm360/report/messages.h"
#include "lib/base/diag.h"

/* Reports each message with the macro calls behind it, and each mistake only once. */
void messages_print(const Messages *messages, Diag *diag);
