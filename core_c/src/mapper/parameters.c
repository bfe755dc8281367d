#include "mapper/parameters.h"

#include "base/host.h"

#include <mssi/mapper.h>

/* From here on three intervals could meet. */
static const double OVERLAP_LIMIT = 0.5;

mssi_status mapper_check_parameters(double delta, double overlap, const char *prefix,
                                    mssi_message *message) {
    if (!is_finite(delta))
        return fail(message, MSSI_NOT_FINITE, "%sdelta: NaN or infinite", prefix);
    if (delta != 0 && (delta < 1 / MSSI_MAPPER_MAX_LENGTH || delta > MSSI_MAPPER_MAX_LENGTH))
        return fail(message, MSSI_BAD_TOLERANCE, "%sdelta: %g is not between %g and %g", prefix,
                    delta, 1 / MSSI_MAPPER_MAX_LENGTH, MSSI_MAPPER_MAX_LENGTH);
    if (!is_finite(overlap))
        return fail(message, MSSI_NOT_FINITE, "%soverlap: NaN or infinite", prefix);
    if (overlap <= 0 || overlap >= OVERLAP_LIMIT)
        return fail(message, MSSI_BAD_ARGUMENT, "%soverlap: %g is not above 0 and below %g", prefix,
                    overlap, OVERLAP_LIMIT);
    return MSSI_OK;
}
