/* Decimal numbers as people write them. */
#ifndef MSSI_IO_NUMBER_H
#define MSSI_IO_NUMBER_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The characters from `first` up to, but without, `end`. */
typedef struct text_span {
    const char *first, *end;
} text_span;

/* True if all of `text` is one number with `mark`, '.' or ',', before its decimals. The other of
 * the two, a space or an apostrophe may group thousands, and the exponent may have Fortran's D.
 * `value` may be NULL; a number too large for a double gives HUGE_VAL. */
bool number_read(text_span text, char mark, double *value);

#ifdef __cplusplus
}
#endif

#endif
