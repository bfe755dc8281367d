/* What the Python package needs in C beside the core: loops over arrays, and a progress function
 * that seldom takes the interpreter's lock. mssi/_structs.py repeats the struct. */
#ifndef MSSI_PYTHON_NATIVE_H
#define MSSI_PYTHON_NATIVE_H

#include "export.h"

#include <mssi/mssi.h>

/* Each writes `count` points, or stops at the first that fails. */
NATIVE_API mssi_status mssi_native_curve_points(const mssi_curve *curve, const double *parameters,
                                                size_t count, double *points);
NATIVE_API mssi_status mssi_native_conic_points(const mssi_conic *conic, const double *parameters,
                                                size_t count, double *points);
NATIVE_API mssi_status mssi_native_surface_points(const mssi_surface *surface, const double *uv,
                                                  size_t count, double *points);

/* Passes a call's progress on to `report`: only on the calling thread, and only now and then. */
typedef struct mssi_native_watch {
    int (*report)(void *context, double fraction);
    void *context;
    const void *thread;
    double reported; /* when, in seconds */
    _Atomic int stopped;
} mssi_native_watch;

/* Makes the watch the host's progress function and context. With `eager`, the first report does
 * not wait. */
NATIVE_API void mssi_native_watch_start(mssi_native_watch *watch, mssi_host *host, int eager);

#endif
