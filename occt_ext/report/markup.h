/* Text that comes from outside, such as a file name, kept as text in every format. */
#ifndef MSSI_REPORT_MARKUP_H
#define MSSI_REPORT_MARKUP_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For the content or a quoted attribute of an HTML or SVG element. Control characters and bytes
 * that are not UTF-8 become '?', since XML has no way to hold them. */
void markup_text(FILE *out, const char *text);

/* One quoted CSV field. Text that a spreadsheet would run as a formula gets an apostrophe first. */
void markup_csv_field(FILE *out, const char *text);

#ifdef __cplusplus
}
#endif

#endif
