#include "report/markup.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static const char replacement_character[] = "\xEF\xBF\xBD";

static bool xml_can_hold(uint32_t code) {
    return (code >= 0x20 && code < 0xD800 && code != 0x7F) || (code >= 0xE000 && code <= 0xFFFD) ||
           (code >= 0x10000 && code <= 0x10FFFF);
}

/* The length of the printable UTF-8 character at `text`, or 0 if there is none. */
static size_t character_length(const unsigned char *text) {
    static const uint32_t shortest_form[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80)
        return xml_can_hold(text[0]) ? 1 : 0;
    if (text[0] < 0xC0 || text[0] >= 0xF8)
        return 0;

    const size_t length = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }
    return code >= shortest_form[length] && xml_can_hold(code) ? length : 0;
}

/* Writes one character, and returns the rest of the text. */
static const char *copy_character(FILE *out, const char *text) {
    const size_t length = character_length((const unsigned char *)text);
    if (length == 0) {
        fputs(replacement_character, out);
        return text + 1;
    }
    fwrite(text, 1, length, out);
    return text + length;
}

void markup_text(FILE *out, const char *text) {
    while (*text) {
        if (strchr("<>&\"'", *text))
            fprintf(out, "&#%d;", *text++);
        else
            text = copy_character(out, text);
    }
}

void markup_csv_field(FILE *out, const char *text) {
    fputc('"', out);
    if (*text && strchr("=+-@", *text))
        fputc('\'', out);
    while (*text) {
        if (*text == '"')
            fputc('"', out);
        text = copy_character(out, text);
    }
    fputc('"', out);
}
