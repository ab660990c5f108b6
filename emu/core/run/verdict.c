/* The last words of a run. */
#include "emu/core/run/verdict.h"

#include <inttypes.h>

#include "emu/core/inspect/service.h"
#include "emu/core/run/session.h"
#include "lib/base/number.h"

enum { MINUTE_SECONDS = 60, HOUR_MINUTES = 60 };

static void add_count(uint64_t count, const char *noun, Buffer *text) {
    buffer_printf(text, "%s %s%s", number_grouped(count).text, noun, PLURAL(count));
}

static void add_limit(uint64_t limit, const char *noun, Buffer *text) {
    buffer_add_text(text, "stopped at the limit of ");
    add_count(limit, noun, text);
    buffer_printf(text, " (--max-%ss)", noun);
}

/* Explains a stop that is not the machine's own doing. */
static bool explain_outside(const Session *session, Stop stop, Buffer *text) {
    const RunOptions *options = session->options;
    switch (stop) {
    case STOP_SCRIPT_ENDED: buffer_add_text(text, "the script has ended"); break;
    case STOP_QUIT: buffer_add_text(text, "stopped from the debugger"); break;
    case STOP_SCRIPT_FAILED: buffer_add_text(text, "stopped because the script failed"); break;
    case STOP_HOST_ERROR: buffer_add_text(text, "stopped because a file failed"); break;
    case STOP_INTERRUPTED: buffer_add_text(text, "interrupted"); break;
    case STOP_LINE_LIMIT: add_limit(options->max_lines, "line", text); break;
    case STOP_CARD_LIMIT: add_limit(options->max_cards, "card", text); break;
    case STOP_INSTRUCTION_LIMIT: add_limit(options->max_instructions, "instruction", text); break;
    default: return false;
    }
    return true;
}

void verdict_explain(Session *session, Stop stop) {
    Explanation *explanation = &session->explanation;
    buffer_free(&explanation->text);
    *explanation = (Explanation){0};
    if (!explain_outside(session, stop, &explanation->text)) {
        session->type->explain(session->machine, stop, explanation);
    } else if ((stop == STOP_INTERRUPTED || stop == STOP_INSTRUCTION_LIMIT) &&
               service_next_step(session) == NEXT_INSTRUCTION) {
        explanation->has_instruction = true;
        explanation->instruction = session_address(session);
        buffer_add_text(&explanation->text, ", before the instruction at ");
        symbols_add_address(&session->symbols, explanation->instruction, &explanation->text);
    }
}

bool verdict_address(const Session *session, uint32_t *address) {
    const Explanation *explanation = &session->explanation;
    bool blames_word = explanation->has_control_word &&
                       (!explanation->has_instruction ||
                        symbols_line(&session->symbols, explanation->control_word));
    *address = blames_word ? explanation->control_word : explanation->instruction;
    return blames_word || explanation->has_instruction;
}

static void add_duration(Nanoseconds time, Buffer *text) {
    uint64_t seconds = time / SECOND;
    uint64_t minutes = seconds / MINUTE_SECONDS;
    if (minutes >= HOUR_MINUTES)
        buffer_printf(text, "%" PRIu64 " h ", minutes / HOUR_MINUTES);
    if (minutes > 0)
        buffer_printf(text, "%" PRIu64 " min ", minutes % HOUR_MINUTES);
    buffer_printf(text, "%" PRIu64 ".%03" PRIu64 " s", seconds % MINUTE_SECONDS,
                  time % SECOND / MILLISECOND);
}

static void add_tally(uint64_t count, const char *noun, const char *verb, Buffer *text) {
    if (count > 0) {
        buffer_add_text(text, ", ");
        add_count(count, noun, text);
        buffer_printf(text, " %s", verb);
    }
}

void verdict_add_totals(const Session *session, Buffer *text) {
    const Host *host = session->host;
    add_duration(session_now(session), text);
    buffer_add_text(text, " of machine time, ");
    add_count(session_instructions(session), "instruction", text);
    add_tally(host->cards_read, "card", "read", text);
    add_tally(host->lines, "line", "printed", text);
    add_tally(host->cards_punched, "card",
              host->punch_unused ? "punched (to keep them, give --punch)" : "punched", text);
}

Status verdict_status(const Session *session, Stop stop) {
    return session->explanation.is_failure ? STATUS_FAILED : stop_status(stop);
}

static bool is_program_failure(const Session *session, Stop stop) {
    return session->explanation.is_failure || stop == STOP_IPL_FAILED ||
           stop == STOP_PROGRAM_CHECK || stop == STOP_CHANNEL_CHECK || stop == STOP_ABEND ||
           stop == STOP_MACHINE_CHECK;
}

static void announce_failure(Session *session, Stop stop, Place place) {
    const LoadDeck *deck = &session->load_deck;
    bool is_first_load = session->progress.duty.command == 0;
    if (deck->mistake || (!place.file && stop == STOP_IPL_FAILED && is_first_load))
        place = IN_FILE(deck->path);
    diag_error(session->diag, place, "%s", buffer_text(&session->explanation.text));
    if (deck->mistake) {
        diag_note(session->diag, place, "this is %s, not a deck that %s can load", deck->mistake,
                  session->type->tool);
        diag_remedy(session->diag, "%s", deck->remedy);
    } else if (session->explanation.remedy) {
        diag_remedy(session->diag, "%s", session->explanation.remedy);
    }
}

static void make_remarks(Session *session) {
    Remark remark = {0};
    for (size_t i = 0; session->type->remark && session->type->remark(session->machine, i, &remark);
         i++) {
        Place place =
            remark.has_instruction ? symbols_place(&session->symbols, remark.instruction) : NOWHERE;
        diag_note(session->diag, place, "%s", buffer_text(&remark.text));
        buffer_free(&remark.text);
        remark = (Remark){0};
    }
}

void verdict_announce(Session *session, Stop stop) {
    trace_finish_line(session);
    session_yield_terminal(session);
    const char *why = buffer_text(&session->explanation.text);
    uint32_t address = 0;
    Place place =
        verdict_address(session, &address) ? symbols_place(&session->symbols, address) : NOWHERE;
    if (is_program_failure(session, stop))
        announce_failure(session, stop, place);
    make_remarks(session);
    if (is_program_failure(session, stop) ||
        (session->options->quiet && stop_status(stop) == STATUS_OK))
        return;
    Buffer text = {0};
    buffer_printf(&text, "%s: %s", session->type->tool, why);
    if (place.file)
        buffer_printf(&text, " (%s:%u)", place.file, place.line);
    buffer_printf(&text, "\n%s: ", session->type->tool);
    verdict_add_totals(session, &text);
    buffer_end_line(&text);
    session_say(session, &text);
    buffer_free(&text);
}
