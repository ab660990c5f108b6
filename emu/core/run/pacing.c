/* Looks up from the machine now and then. */
#include "emu/core/run/pacing.h"

#include "emu/core/host/control.h"
#include "emu/core/run/verdict.h"

enum { STEPS_BETWEEN_LOOKS = 1024 };

static void show_progress(const Subject *subject) {
    Buffer text = {0};
    verdict_add_totals(subject, &text);
    host_show_progress(subject->host, buffer_text(&text));
    buffer_free(&text);
}

Stop pacing_mind_user(Session *session, bool stepping) {
    const Subject *subject = session->subject;
    Pacer *pace = subject->host->pace;
    bool realtime = session->options->realtime && !session->replaying;
    if (!pace || (stepping && session->progress.moves % STEPS_BETWEEN_LOOKS != 0 &&
                  !(realtime && subject->step.took > MILLISECOND)))
        return STOP_NONE;
    if (realtime)
        pace_keep_step(pace, subject_now(subject));
    if (host_wrote_to_terminal(subject->host))
        pace_hide_progress(pace);
    if (realtime || pace_flush_due(pace))
        host_flush(subject->host);
    if (pace_progress_due(pace))
        show_progress(subject);
    return !session->replaying && pace_interrupted(pace) ? STOP_INTERRUPTED : STOP_NONE;
}
