/* The story of a failure, found by replaying the end of the run one step at a time. */
#pragma once

#include "emu/core/inspect/step.h"

/* Whether a run that ends so gets a post-mortem. */
bool post_mortem_wanted(const Session *session, Stop stop);

/* Tells on standard error what led to the stop in session->explanation. In a `rehearsal` no file
 * is touched, and the run cannot go on afterwards; otherwise the machine ends as it was. */
void post_mortem_tell(Session *session, Stop stop, bool rehearsal);
