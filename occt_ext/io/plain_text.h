/* Text files from any system, reduced to ASCII for reading numbers. */
#ifndef MSSI_IO_PLAIN_TEXT_H
#define MSSI_IO_PLAIN_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* Takes UTF-8, UTF-16 with a byte-order mark, or a one-byte code page, and writes at most `size`
 * characters to `plain`. Every line end becomes '\n', a typographic minus '-', a fixed space
 * between thousands an apostrophe and elsewhere a space, and any other foreign character '?'.
 * False at a control character, which no text holds; `length` then counts what came before. */
bool plain_text(const char *bytes, size_t size, char *plain, size_t *length);

#endif
