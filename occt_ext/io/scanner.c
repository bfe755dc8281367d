#include "io/scanner.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 24 };

static const char BLANKS[] = " \t\n";

void scan_fault(scanner *in, mssi_status status, const char *format, ...) {
    if (!scanning(in))
        return;
    in->status = status;
    size_t line = 1;
    for (const char *at = in->text; at < in->next; at++)
        line += *at == '\n';
    char *text = in->message->text;
    const size_t room = sizeof in->message->text;
    const size_t used = (size_t)snprintf(text, room, "line %zu: ", line);
    /* A whole file ends with a line end, so a fault in its last word means that digits are lost. */
    if (status != MSSI_LIMIT_EXCEEDED && in->next[strcspn(in->next, BLANKS)] == '\0') {
        in->status = MSSI_BAD_FILE;
        (void)snprintf(text + used, room - used, "the file is cut short");
        return;
    }
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text + used, room - used, format, values);
    va_end(values);
}

static void unexpected(scanner *in, mssi_status status, const char *wanted) {
    int length = 0;
    while (length < LONGEST_QUOTE && isgraph((unsigned char)in->next[length]))
        length++;
    scan_fault(in, status, "expected %s, found '%.*s'", wanted, length, in->next);
}

char scan_peek(scanner *in) {
    if (!scanning(in))
        return '\0';
    in->next += strspn(in->next, BLANKS);
    return *in->next;
}

bool scan_prefix(scanner *in, const char *start) {
    if (!scan_peek(in) || strncmp(in->next, start, strlen(start)) != 0)
        return false;
    in->next += strlen(start);
    return true;
}

void scan_keyword(scanner *in, const char *keyword) {
    if (!scan_prefix(in, keyword))
        unexpected(in, MSSI_BAD_FILE, keyword);
}

void scan_rest_of_line(scanner *in) {
    in->next += strcspn(in->next, "\n");
}

double scan_number(scanner *in) {
    (void)scan_peek(in);
    if (!scanning(in))
        return 0;
    char *end = NULL;
    const double value = strtod(in->next, &end);
    if (end == in->next || !strchr(BLANKS, *end)) {
        unexpected(in, MSSI_BAD_FILE, "a number");
        return 0;
    }
    if (!isfinite(value)) {
        unexpected(in, MSSI_NOT_FINITE, "a finite number");
        return 0;
    }
    in->next = end;
    return value;
}

void scan_numbers(scanner *in, size_t count) {
    for (size_t i = 0; i < count && scanning(in); i++)
        (void)scan_number(in);
}

size_t scan_integer(scanner *in, const char *what, size_t least, size_t most) {
    if (!isdigit((unsigned char)scan_peek(in))) {
        unexpected(in, MSSI_BAD_FILE, what);
        return 0;
    }
    char *end = NULL;
    const unsigned long long value = strtoull(in->next, &end, 10);
    if (*end == '.' || value < least || value > most) {
        char wanted[sizeof in->message->text / 2];
        (void)snprintf(wanted, sizeof wanted, "%s from %zu to %zu", what, least, most);
        unexpected(in, MSSI_BAD_FILE, wanted);
        return 0;
    }
    in->next = end;
    return (size_t)value;
}
