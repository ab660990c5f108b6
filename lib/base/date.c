/* Reads the clock, or SOURCE_DATE_EPOCH. */
#include "lib/base/date.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/number.h"

bool date_read(struct tm *date, Diag *diag) {
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    uint64_t seconds = 0;
    if (!fixed || *fixed == '\0')
        return localtime_r(&(time_t){time(NULL)}, date) != NULL;
    if (number_parse(fixed, strlen(fixed), 10, &seconds) && seconds <= INT64_MAX &&
        gmtime_r(&(time_t){(time_t)seconds}, date))
        return true;
    diag_usage_error(diag, NOWHERE, "SOURCE_DATE_EPOCH must be a number of seconds, not '%s'",
                     fixed);
    return false;
}
