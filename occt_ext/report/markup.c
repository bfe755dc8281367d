#include "report/markup.h"

#include "io/text.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static void write_escaped(FILE *out, const char *bytes, bool csv) {
    size_t size = strlen(bytes);
    char *text = text_recoded(bytes, &size, "UTF-8", "UTF-8");
    for (const char *at = text ? text : "?"; *at; at++) {
        if (!csv && strchr("<>&\"'", *at))
            fprintf(out, "&#%d;", *at);
        else if (*at == '"')
            fputs("\"\"", out);
        else
            fputc(iscntrl((unsigned char)*at) ? '?' : *at, out);
    }
    free(text);
}

void markup_text(FILE *out, const char *text) {
    write_escaped(out, text, false);
}

void markup_csv_field(FILE *out, const char *text) {
    fputs(*text && strchr("=+-@", *text) ? "\"'" : "\"", out);
    write_escaped(out, text, true);
    fputc('"', out);
}
