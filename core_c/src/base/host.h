/* The checks and services that every entry point shares. */
#ifndef MSSI_BASE_HOST_H
#define MSSI_BASE_HOST_H

#include <mssi/base.h>

#include <stdbool.h>

/* To MinGW's GCC, `printf` is Microsoft's old dialect. In C17 it links one of its own, with %zu. */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, (format_at), (format_at) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at)
#endif

/* Writes the message, if one is wanted, and returns `status`. */
PRINTF_LIKE(3) mssi_status fail(mssi_message *message, mssi_status status, const char *format, ...);

/* As fail(), with the status's own text; the message of MSSI_OK is empty. */
mssi_status conclude(mssi_message *message, mssi_status status);

/* For the mssi_*_init() functions: copies as much of `defaults` as fits the caller's struct,
 * whose first field is its size. */
void sized_init(void *target, size_t size, const void *defaults, size_t own_size);

/* Lays the caller's struct, which may be NULL, over `defaults`. False if its size is below
 * `first_size`, that of the first release, so that it cannot have been initialised. */
bool sized_read(void *defaults, size_t own_size, const void *given, size_t first_size);

/* Checks `given`, which may be NULL, and gives a host with an allocator. */
mssi_status host_resolve(const mssi_host *given, mssi_host *host, mssi_message *message);

/* Tests the bits, since comparing a NaN raises a floating-point trap. */
bool is_finite(double value);

/* Seconds since some fixed moment. */
double wall_clock(void);

#endif
