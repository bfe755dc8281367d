/* Bytes into text, by iconv(). A byte that is no character of its encoding becomes '?'. */
#ifndef MSSI_IO_TEXT_H
#define MSSI_IO_TEXT_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Both give a string for free(), with its length in *size, or NULL and errno: ENOMEM, or EINVAL
 * for an encoding that is not known. */
char *text_recoded(const char *bytes, size_t *size, const char *from, const char *to);

/* For a whole file. Its byte order mark overrules `from` and is dropped, and lines end in '\n'. */
char *text_of_file(const char *bytes, size_t *size, const char *from, const char *to);

#ifdef __cplusplus
}
#endif

#endif
