/* What every mssi call shares: statuses, messages, and the services and limits of the host. */
#ifndef MSSI_BASE_H
#define MSSI_BASE_H

#include <stddef.h>

#define MSSI_VERSION_MAJOR 0
#define MSSI_VERSION_MINOR 2
#define MSSI_VERSION_PATCH 0

#define MSSI_NO_INDEX ((size_t)-1)

#if defined(_WIN32) && defined(MSSI_SHARED) && defined(MSSI_BUILDING_CORE)
#define MSSI_API __declspec(dllexport)
#elif defined(_WIN32) && defined(MSSI_SHARED)
#define MSSI_API __declspec(dllimport)
#elif defined(__GNUC__)
#define MSSI_API __attribute__((visibility("default")))
#else
#define MSSI_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The numbers are fixed. Only MSSI_OK and MSSI_UNRESOLVED come with a result. */
typedef enum mssi_status {
    MSSI_OK = 0,
    MSSI_UNRESOLVED = 1, /* an answer, with places that could not be decided */
    MSSI_CANCELLED = 2,
    MSSI_OUT_OF_MEMORY = 3,
    MSSI_NULL_ARGUMENT = 4,
    MSSI_NOT_FINITE = 5,
    MSSI_BAD_DEGREE = 6,
    MSSI_BAD_KNOTS = 7,
    MSSI_BAD_WEIGHT = 8,
    MSSI_DEGENERATE_SURFACE = 9, /* the surface is a point or a curve */
    MSSI_BAD_TOLERANCE = 10,
    MSSI_BAD_ARGUMENT = 11,
    MSSI_LIMIT_EXCEEDED = 12,
    MSSI_BAD_FILE = 13,
    MSSI_FAILED = 14 /* a library that mssi calls gave up */
} mssi_status;

/* Names the argument and the cause of a failure. Every call accepts NULL in its place. */
typedef struct mssi_message {
    char text[256];
} mssi_message;

typedef void mssi_task(void *task_context, size_t index);

/* What the calling program lends to mssi, and what it allows. Every call accepts NULL for the
 * defaults. Fill it with mssi_host_init() first. */
typedef struct mssi_host {
    size_t size;
    void *context; /* handed to each function below */

    /* Both or neither; the default is malloc and free. `allocate` returns memory aligned like
     * malloc's, or NULL. Objects keep using them and `context` until they are freed. With
     * `parallel_for` they are called from several threads. */
    void *(*allocate)(void *context, size_t bytes);
    void (*release)(void *context, void *memory);

    /* Called after each bounded amount of work, with an estimate from 0 to 1; a return other
     * than 0 cancels. With `parallel_for` it is called from several threads. */
    int (*progress)(void *context, double fraction);

    /* Runs task(task_context, i) for each i below count, in any order and on any threads, and
     * returns when all have ended. The result does not depend on it. Default: none. */
    void (*parallel_for)(void *context, mssi_task *task, void *task_context, size_t count);

    size_t max_poles;  /* of one surface; default 4,000,000 */
    size_t max_points; /* of one point cloud; default 50,000,000 */

    /* Budgets of one intersection; what they do not reach is reported as unresolved. Work counts
     * cells visited, and 0, the default, allows an amount in proportion to the input. */
    size_t max_work;
    size_t max_memory; /* bytes; default 4 GiB. A stage that overruns it by 256 MiB fails. */
} mssi_host;

/* Sets the defaults. Pass sizeof *host: fields that later versions add keep their defaults. */
MSSI_API void mssi_host_init(mssi_host *host, size_t size);

/* Static strings. */
MSSI_API const char *mssi_status_text(mssi_status status);
MSSI_API const char *mssi_version(void);

#ifdef __cplusplus
}
#endif

#endif
