/* The host as one part of a call sees it: the part's progress is a stretch of the call's. */
#ifndef MSSI_BASE_LENT_HOST_H
#define MSSI_BASE_LENT_HOST_H

#include <mssi/base.h>

typedef struct lent_host {
    const mssi_host *host; /* complete */
    double from, until;
} lent_host;

/* For one of `sharers` parts that run at once: they share the memory, and only a lone one gets the
 * threads. `lent` must outlive all that is made with the result. */
mssi_host host_lend(lent_host *lent, int sharers);

#endif
