/* Keeps the records of a load unit. */
#include "punch/cards/records.h"

#include <string.h>

#include "lib/media/codepage.h"

/* The longest block that IBM's systems write, and that every tape emulator reads. */
enum { TAPE_RECORD_LIMIT = 32760 };

uint32_t medium_record_limit(Medium medium) {
    return medium == MEDIUM_TAPE ? TAPE_RECORD_LIMIT : CARD_COLUMNS;
}

const char *medium_record_name(Medium medium) {
    return medium == MEDIUM_TAPE ? "block" : "card";
}

uint8_t *records_add(Records *records, const uint8_t *bytes, size_t length) {
    size_t start = records->bytes.size;
    VECTOR_PUSH(&records->starts, start);
    buffer_add(&records->bytes, bytes, length);
    if (length < CARD_COLUMNS)
        buffer_fill(&records->bytes, EBCDIC_BLANK, CARD_COLUMNS - length);
    return records->bytes.bytes + start;
}

size_t records_length(const Records *records, size_t record) {
    bool last = record + 1 == records->starts.count;
    size_t end = last ? records->bytes.size : records->starts.items[record + 1];
    return end - records->starts.items[record];
}

RecordPlace records_place(const Records *records, size_t offset) {
    size_t low = 0;
    size_t high = records->starts.count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (records->starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return (RecordPlace){.record = low + 1, .column = offset - records->starts.items[low] + 1};
}

Records records_from_deck(const Deck *deck) {
    Records records = {.medium = MEDIUM_CARDS, .deck = deck};
    for (size_t card = 0; card < deck->count; card++) {
        uint8_t bytes[CARD_COLUMNS];
        card_to_bytes(&deck->cards[card], bytes);
        records_add(&records, bytes, CARD_COLUMNS);
    }
    return records;
}

bool records_from_tape(Records *records, const Buffer *image) {
    *records = (Records){.medium = MEDIUM_TAPE};
    Tape *tape = tape_from_image(image->bytes, image->size, TAPE_AWS);
    TapeBlock block;
    TapeResult result = TAPE_OK;
    while ((result = tape_read(tape, &block)) == TAPE_OK) {
        VECTOR_PUSH(&records->starts, records->bytes.size);
        buffer_add(&records->bytes, block.data, block.length);
    }
    tape_close(tape);
    bool is_tape = records->starts.count > 0 && (result == TAPE_MARK || result == TAPE_BLANK);
    if (!is_tape)
        records_free(records);
    return is_tape;
}

void records_to_deck(const Records *records, Deck *deck) {
    for (size_t offset = 0; offset < records->bytes.size; offset += CARD_COLUMNS)
        deck_add_bytes(deck, records->bytes.bytes + offset, CARD_COLUMNS);
}

void records_to_tape(const Records *records, TapeFormat format, Buffer *image) {
    Tape *tape = tape_from_image(NULL, 0, format);
    for (size_t i = 0; i < records->starts.count; i++)
        tape_write(tape, records->bytes.bytes + records->starts.items[i],
                   records_length(records, i));
    tape_write_mark(tape);
    TapeBlock written = tape_image(tape);
    buffer_add(image, written.data, written.length);
    tape_close(tape);
}

void records_free(Records *records) {
    buffer_free(&records->bytes);
    VECTOR_FREE(&records->starts);
}
