#include "io/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DOS_END_OF_FILE = 0x1A, LONGEST_CHARACTER = 32 /* in bytes, when spelt out in ASCII */ };

char *text_recoded(const char *bytes, size_t *size, const char *from, const char *to) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return NULL;
    union {
        const char *given;
        char *next; /* iconv() takes no const, but only reads */
    } in = {bytes};
    char *text = NULL;
    size_t left = *size, length = 0;
    do {
        size_t room = left + LONGEST_CHARACTER;
        char *grown = realloc(text, length + room + 1);
        if (!grown)
            free(text);
        if (!(text = grown))
            break;
        char *out = text + length;
        for (; iconv(converter, &in.next, &left, &out, &room) == (size_t)-1 && errno != E2BIG &&
               room > 0;
             in.next++, left--, room--)
            *out++ = '?';
        *out = '\0';
        length = (size_t)(out - text);
    } while (left > 0);
    iconv_close(converter);
    *size = length;
    return text;
}

static bool starts_with(const char *bytes, size_t size, const char *mark) {
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

char *text_of_file(const char *bytes, size_t *size, const char *from, const char *to) {
    const bool wide =
        starts_with(bytes, *size, "\xFF\xFE") || starts_with(bytes, *size, "\xFE\xFF");
    const size_t mark = starts_with(bytes, *size, "\xEF\xBB\xBF") ? 3 : 0;
    *size -= mark;
    char *text = text_recoded(bytes + mark, size, wide ? "UTF-16" : mark ? "UTF-8" : from, to);
    if (!text)
        return NULL;
    size_t kept = 0;
    for (size_t i = 0; i < *size; i++)
        if (text[i] != '\r' || text[i + 1] != '\n')
            text[kept++] = (char)(text[i] == '\r' ? '\n' : text[i]);
    *size = kept - (kept > 0 && text[kept - 1] == DOS_END_OF_FILE);
    text[*size] = '\0';
    return text;
}
