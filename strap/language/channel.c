/* Reads the setting of a channel. */
#include "strap/language/channel.h"

#include <ctype.h>
#include <string.h>

#include "lib/base/macros.h"
#include "lib/base/number.h"

enum { LAST_CHANNEL = 127 };

static const char *const UNIT_NAMES[] = {"DISK", "TC", "RDR", "PCH", "PRT", "CNSL", "CONSL"};

bool strap_channel_parse(const char *text, StrapChannel *channel) {
    text += text[0] == '$';
    size_t length = strcspn(text, "=");
    uint64_t number = 0;
    if (text[length] != '=' || length >= sizeof channel->name ||
        !number_parse(text + length + 1, strlen(text + length + 1), 10, &number) ||
        number > LAST_CHANNEL)
        return false;
    *channel = (StrapChannel){.number = (uint8_t)number};
    for (size_t i = 0; i < length; i++)
        channel->name[i] = (char)toupper((unsigned char)text[i]);
    for (size_t i = 0; i < COUNT_OF(UNIT_NAMES); i++) {
        size_t letters = strlen(UNIT_NAMES[i]);
        if (strncmp(channel->name, UNIT_NAMES[i], letters) == 0)
            return letters + strspn(channel->name + letters, "0123456789") == length;
    }
    return false;
}
