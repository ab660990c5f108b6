/* Moving words between a unit and storage under a control word. */
#include "emu/i7030/exchange/transfer.h"

#include "emu/i7030/exchange/exchange.h"
#include "lib/isa/i7030_word.h"

enum { WORD_BYTES = 8 };

static bool has_flag(const Channel *channel, I7030Field flag) {
    return i7030_get(channel->control_word, flag);
}

static void tell_observer(const Channel *channel, SeenKind kind, uint32_t address) {
    observe(host_observer(channel_host(channel)), kind, address * WORD_BYTES, WORD_BYTES,
            channel->number);
}

static bool is_load_cell(const Channel *channel, uint32_t address) {
    return channel->loading && address == LOAD_CELL;
}

void transfer_fetch_control_word(Channel *channel, uint32_t address) {
    Exchange *exchange = channel->exchange;
    uint64_t word = exchange->load_cell;
    if (storage_is_ordinary(exchange->storage, address)) {
        channel->outcome.malfunction |= !storage_get_word(exchange->storage, address, &word);
        tell_observer(channel, SEEN_CONTROL_WORD, address);
    } else if (!is_load_cell(channel, address)) {
        channel->outcome.refusal = REFUSAL_CONTROL_WORD_ADDRESS;
        return;
    }
    if (channel->number < FIRST_EXCHANGE_CHANNEL)
        word = i7030_set(i7030_set(word, I7030_XW_FLAGS, 0), I7030_XW_REFILL, 0);
    channel->control_word = i7030_set(word, I7030_CW_STATUS, 0);
    channel->control_word_address = address;
    channel->exhausted = false;
}

void transfer_next_block(Channel *channel) {
    if (channel->exhausted) {
        uint64_t refill = i7030_get(channel->control_word, I7030_XW_REFILL);
        transfer_fetch_control_word(channel, (uint32_t)refill);
    }
}

bool transfer_is_complete(const Channel *channel, bool cut_short) {
    if (!has_flag(channel, I7030_CW_MULTIPLE))
        return true;
    return !cut_short && channel->exhausted && !has_flag(channel, I7030_CW_CHAIN);
}

static bool has_failed(const Channel *channel) {
    return channel->outcome.refusal != REFUSAL_NONE || channel->outcome.malfunction;
}

/* A chain goes on within a block only from a control word without the multiple flag. */
static bool has_room(const Channel *channel) {
    bool chains = has_flag(channel, I7030_CW_CHAIN) && !has_flag(channel, I7030_CW_MULTIPLE);
    return !has_failed(channel) && (!channel->exhausted || chains);
}

bool channel_wants_more(const Channel *channel) {
    return has_room(channel) && !channel->released;
}

static bool next_address(Channel *channel, uint32_t *address) {
    transfer_next_block(channel);
    *address = (uint32_t)i7030_get(channel->control_word, I7030_CW_ADDRESS);
    return !has_failed(channel);
}

static void count_word(Channel *channel) {
    uint64_t word = channel->control_word;
    word = i7030_set(word, I7030_CW_ADDRESS, i7030_get(word, I7030_CW_ADDRESS) + 1);
    word = i7030_set(word, I7030_XW_COUNT, i7030_get(word, I7030_XW_COUNT) - 1);
    channel->control_word = word;
    channel->exhausted = i7030_get(word, I7030_XW_COUNT) == 0;
    channel->moved_data = true;
}

bool channel_put(Channel *channel, uint64_t word) {
    Exchange *exchange = channel->exchange;
    uint32_t address = 0;
    if (!channel_wants_more(channel) || !next_address(channel, &address))
        return false;
    bool skips = has_flag(channel, I7030_CW_SKIP);
    if (is_load_cell(channel, address)) {
        exchange->load_cell = word;
    } else if (address < I7030_WORD_FIRST_ORDINARY ||
               (!skips && address >= exchange->storage->size)) {
        channel->outcome.refusal = REFUSAL_DATA_ADDRESS;
        return false;
    } else if (!skips) {
        storage_put_word(exchange->storage, address, word, 0);
        tell_observer(channel, SEEN_CHANNEL_WRITE, address);
    }
    count_word(channel);
    return true;
}

/* A write that is released at once still sends one word. */
bool channel_get(Channel *channel, uint64_t *word) {
    Storage *storage = channel->exchange->storage;
    uint32_t address = 0;
    if (!has_room(channel) || (channel->released && channel->moved_data) ||
        !next_address(channel, &address))
        return false;
    if (!storage_is_ordinary(storage, address)) {
        channel->outcome.refusal = REFUSAL_DATA_ADDRESS;
        return false;
    }
    channel->outcome.data_error |= !storage_get_word(storage, address, word);
    tell_observer(channel, SEEN_CHANNEL_READ, address);
    count_word(channel);
    return true;
}
