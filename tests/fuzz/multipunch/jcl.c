/* Any bytes as a job in JCL, whose in-stream cards are then read. Nothing is run. */
#include "driver/s360/reels.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer out = {0};
    Diag diag = {.capture = &out};
    TextFile text = {0};
    Job job = {0};
    Deck deck = {0};
    if (text_decode(&text, "input", data, size, (TextOptions){0}, &diag))
        job_add_jcl(&job, &text, &diag);
    VECTOR_EACH (set, &job.data_sets)
        data_set_read_cards(set, (TextOptions){0}, &deck, &diag);
    deck_free(&deck);
    job_free(&job);
    text_free(&text);
    buffer_free(&out);
    return 0;
}
