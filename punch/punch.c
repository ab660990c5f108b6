/* Checks what the entry is given, and hands it to the subcommand's folder. */
#include "punch/punch.h"

#include "punch/cards/machine.h"
#include "punch/check/check.h"
#include "punch/convert/convert.h"
#include "punch/draw/draw.h"
#include "punch/dump/dump.h"
#include "punch/ipl/i7030.h"
#include "punch/ipl/s360.h"
#include "punch/layout/layout.h"

bool punch_read_deck(Deck *deck, const char *name, const Buffer *content, const DeckOptions *from,
                     Diag *diag) {
    return convert_to_deck(deck, name, content, from, diag);
}

bool punch_is_for_7030(const Deck *deck) {
    return deck_is_for_7030(deck);
}

bool punch_ipl(const Program *program, const PunchIplOptions *options, Deck *deck, Diag *diag) {
    Records cards = {.medium = MEDIUM_CARDS};
    bool punched = ipl_s360(program, options, &cards, diag);
    if (punched)
        records_to_deck(&cards, deck);
    records_free(&cards);
    return punched;
}

bool punch_ipl_tape(const Program *program, const PunchIplOptions *options, TapeFormat format,
                    Buffer *image, Diag *diag) {
    PunchIplOptions any_length = *options;
    any_length.most_cards = 0;
    Records blocks = {.medium = MEDIUM_TAPE};
    bool written = ipl_s360(program, &any_length, &blocks, diag);
    if (written)
        records_to_tape(&blocks, format, image);
    records_free(&blocks);
    return written;
}

bool punch_ipl_7030(const Deck *program, const PunchIplOptions *options, Deck *deck, Diag *diag) {
    return punch_deck_has_cards(program, options->name, diag) &&
           ipl_7030(program, options, deck, diag);
}

bool punch_check(const Deck *deck, const char *name, Buffer *summary, Diag *diag) {
    if (!punch_deck_has_cards(deck, name, diag))
        return false;
    if (deck_is_for_7030(deck))
        return check_7030(deck, name, summary, diag);
    Records cards = records_from_deck(deck);
    bool sound = check_s360(&cards, name, summary, diag);
    records_free(&cards);
    return sound;
}

bool punch_check_file(const char *name, const Buffer *content, const DeckOptions *from,
                      Buffer *summary, Diag *diag) {
    Records blocks = {0};
    Deck deck = {0};
    bool is_tape = from->format == DECK_BY_CONTENT && records_from_tape(&blocks, content);
    bool sound = is_tape ? check_s360(&blocks, name, summary, diag)
                         : convert_to_deck(&deck, name, content, from, diag) &&
                               punch_check(&deck, name, summary, diag);
    deck_free(&deck);
    records_free(&blocks);
    return sound;
}

bool punch_layout(const Deck *deck, const char *name, PunchRange range, PunchView view,
                  Diag *diag) {
    return punch_range_fit(&range, deck, punch_view_most_cards(view), name, diag) &&
           layout_deck(deck, name, range, view, diag);
}

bool punch_layout_blank(PunchView view, Diag *diag) {
    return layout_blank(view, diag);
}

bool punch_layout_codes(PunchView view, Diag *diag) {
    return layout_codes(view, diag);
}

bool punch_draw(const Deck *deck, const char *name, PunchRange range, PunchView view, Diag *diag) {
    if (!punch_range_fit(&range, deck, punch_view_most_cards(view), name, diag))
        return false;
    const Card *cards = deck->cards + range.first - 1;
    size_t count = range.last - range.first + 1;
    if (view.canvas)
        return draw_as_picture(cards, count, view.canvas, diag);
    draw_as_text(cards, count, view.text);
    return true;
}

bool punch_convert(const char *name, const Buffer *content, const DeckOptions *from, DeckFormat to,
                   Buffer *out, Diag *diag) {
    return convert_file(name, content, from, to, out, diag);
}

bool punch_dump(const Deck *deck, const char *name, PunchDumpFormat format, Buffer *out,
                Diag *diag) {
    uint32_t errors = diag->errors;
    if (punch_deck_has_cards(deck, name, diag))
        dump_deck(out, name, deck, format, diag);
    return diag->errors == errors;
}

bool punch_dump_module(const Module *module, PunchDumpFormat format, Buffer *out, Diag *diag) {
    uint32_t errors = diag->errors;
    dump_module(out, module, format, diag);
    return diag->errors == errors;
}
