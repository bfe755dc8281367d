#include "io/number.h"

#include <stdlib.h>
#include <string.h>

enum { GROUP = 3, LONGEST_NUMBER = 400 /* more than %f prints for any double */ };

static int digits_at(const char *at, const char *end) {
    int count = 0;
    while (at + count < end && at[count] >= '0' && at[count] <= '9')
        count++;
    return count;
}

bool number_read(text_span text, char mark, double *value) {
    if (text.first == text.end || text.end - text.first > LONGEST_NUMBER)
        return false;
    const char *whole = text.first + (*text.first == '+' || *text.first == '-');
    const int leading = digits_at(whole, text.end);
    const char *group = leading > 0 && leading <= GROUP && *whole != '0' ? whole + leading : NULL;

    /* The same number as C spells it. The tools never leave the "C" locale. */
    char spelt[LONGEST_NUMBER + 1], *next = spelt, *end = NULL;
    for (const char *at = text.first; at < text.end; at++) {
        if (at == group && strchr(mark == '.' ? ", '" : ". '", *at) &&
            digits_at(at + 1, text.end) == GROUP)
            group += 1 + GROUP;
        else if (*at == mark || strchr("0123456789+-eEdD", *at))
            *next++ = (char)(*at == mark ? '.' : strchr("dD", *at) ? 'e' : *at);
        else
            return false;
    }
    *next = '\0';
    const double found = strtod(spelt, &end);
    if (value)
        *value = found;
    return end == next;
}
