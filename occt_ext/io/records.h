/* Checks the text of DRAW and BREP files before OCCT reads it.
 *
 * OCCT's readers trust every count and index: a damaged file makes them hang, crash or take all
 * memory, and they never say what is wrong. */
#ifndef MSSI_IO_RECORDS_H
#define MSSI_IO_RECORDS_H

#include <mssi/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* `text` ends with a null byte, and its lines with '\n'. Both give MSSI_OK, or the cause and a
 * message that names the line. Numbers are read in the "C" locale, which the tools never leave. */
mssi_status check_draw_surface(const char *text, size_t max_poles, mssi_message *message);
mssi_status check_brep(const char *text, size_t max_poles, mssi_message *message);

#ifdef __cplusplus
}
#endif

#endif
