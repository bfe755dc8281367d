#include "base/host.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

static const mssi_host DEFAULT_HOST = {
    .size = sizeof(mssi_host),
    .max_poles = 4000000,
    .max_points = 50000000,
    .max_memory = SIZE_MAX > UINT32_MAX ? (size_t)UINT32_MAX + 1 : SIZE_MAX,
};

const char *mssi_version(void) {
    return VERSION_TEXT(MSSI_VERSION_MAJOR, MSSI_VERSION_MINOR, MSSI_VERSION_PATCH);
}

const char *mssi_status_text(mssi_status status) {
    static const char *const texts[] = {
        [MSSI_OK] = "done",
        [MSSI_UNRESOLVED] = "done, with unresolved places",
        [MSSI_CANCELLED] = "cancelled",
        [MSSI_OUT_OF_MEMORY] = "out of memory",
        [MSSI_NULL_ARGUMENT] = "an argument is null",
        [MSSI_NOT_FINITE] = "a number is NaN or infinite",
        [MSSI_BAD_DEGREE] = "a degree is out of range",
        [MSSI_BAD_KNOTS] = "the knots are not valid",
        [MSSI_BAD_WEIGHT] = "a weight is not valid",
        [MSSI_DEGENERATE_SURFACE] = "a surface is a point or a curve",
        [MSSI_BAD_TOLERANCE] = "a tolerance is out of range",
        [MSSI_BAD_ARGUMENT] = "an argument is not valid",
        [MSSI_LIMIT_EXCEEDED] = "the input is larger than a limit allows",
        [MSSI_BAD_FILE] = "a file cannot be used",
        [MSSI_FAILED] = "the computation failed",
    };
    return (size_t)status < sizeof texts / sizeof *texts ? texts[status] : "unknown status";
}

mssi_status fail(mssi_message *message, mssi_status status, const char *format, ...) {
    if (message) {
        va_list values;
        va_start(values, format);
        (void)vsnprintf(message->text, sizeof message->text, format, values);
        va_end(values);
    }
    return status;
}

mssi_status conclude(mssi_message *message, mssi_status status) {
    return fail(message, status, "%s", status == MSSI_OK ? "" : mssi_status_text(status));
}

void sized_init(void *target, size_t size, const void *defaults, size_t own_size) {
    if (!target || size < sizeof size)
        return;
    memset(target, 0, size);
    memcpy(target, defaults, size < own_size ? size : own_size);
    memcpy(target, &size, sizeof size);
}

bool sized_read(void *defaults, size_t own_size, const void *given, size_t first_size) {
    if (!given)
        return true;
    size_t size = 0;
    memcpy(&size, given, sizeof size);
    if (size < first_size)
        return false;
    memcpy(defaults, given, size < own_size ? size : own_size);
    memcpy(defaults, &own_size, sizeof own_size);
    return true;
}

void mssi_host_init(mssi_host *host, size_t size) {
    sized_init(host, size, &DEFAULT_HOST, sizeof DEFAULT_HOST);
}

static void *heap_allocate(void *context, size_t bytes) {
    (void)context;
    return malloc(bytes);
}

static void heap_release(void *context, void *memory) {
    (void)context;
    free(memory);
}

mssi_status host_resolve(const mssi_host *given, mssi_host *host, mssi_message *message) {
    *host = DEFAULT_HOST;
    if (!sized_read(host, sizeof *host, given, offsetof(mssi_host, max_memory) + sizeof(size_t)))
        return fail(message, MSSI_BAD_ARGUMENT, "host: not set up by mssi_host_init()");
    if (!host->allocate != !host->release)
        return fail(message, MSSI_BAD_ARGUMENT, "host: allocate and release must be set together");
    if (!host->allocate) {
        host->allocate = heap_allocate;
        host->release = heap_release;
    }
    return MSSI_OK;
}

bool is_finite(double value) {
    const uint64_t exponent = 0x7ff0000000000000U;
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (bits & exponent) != exponent;
}

double wall_clock(void) {
#if defined(_WIN32) && !defined(TIME_UTC)
    /* msvcrt.dll has no timespec_get(), but its clock() counts wall time. */
    return (double)clock() / CLOCKS_PER_SEC;
#else
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
#endif
}
