/* The date and time that go into results. */
#pragma once

#include <stdbool.h>
#include <time.h>

#include "lib/base/diag.h"

/* The local time, or the one that SOURCE_DATE_EPOCH fixes. False, after an error, if that is wrong.
 */
bool date_read(struct tm *date, Diag *diag);
